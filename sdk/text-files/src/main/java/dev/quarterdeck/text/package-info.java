/** Text files in any encoding, and Markdown, for the built-in modules. It is no part of the plug-in API. */
@NullMarked
package dev.quarterdeck.text;

import org.jspecify.annotations.NullMarked;
