/** Export, import and duplicate, through the whole product. */
@NullMarked
package dev.quarterdeck.app.transfer;

import org.jspecify.annotations.NullMarked;
