/** Creates, lists, changes and clears sessions and their tabs, and tells pages and modules of the changes. */
@NullMarked
package dev.quarterdeck.center.session;

import org.jspecify.annotations.NullMarked;
