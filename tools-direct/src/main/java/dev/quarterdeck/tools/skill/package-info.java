/** Skills: folders of instructions that a model loads when a task calls for them. */
@NullMarked
package dev.quarterdeck.tools.skill;

import org.jspecify.annotations.NullMarked;
