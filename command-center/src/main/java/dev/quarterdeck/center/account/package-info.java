/** Who may use the server, and who is calling: accounts, their passwords, keys and sign-ins, and failed attempts. */
@NullMarked
package dev.quarterdeck.center.account;

import org.jspecify.annotations.NullMarked;
