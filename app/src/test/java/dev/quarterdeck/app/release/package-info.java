/** What each release stored, and the proof that this one still reads it. */
package dev.quarterdeck.app.release;
