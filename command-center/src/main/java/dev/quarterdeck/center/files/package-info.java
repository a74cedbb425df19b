/** Reads and writes the folders that sessions work in, following no link that their code may have made. */
@NullMarked
package dev.quarterdeck.center.files;

import org.jspecify.annotations.NullMarked;
