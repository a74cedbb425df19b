/** Who may use the server: accounts, their passwords, keys and sign-ins, and the count of failed attempts. */
@NullMarked
package dev.quarterdeck.center.account;

import org.jspecify.annotations.NullMarked;
