package dev.quarterdeck.api.host;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says who may call a route, or all of a controller's, on a server with several users. Without it a route below
 * {@code /api/sessions/{id}} is open to users, and any other to administrators. Whatever it says, only a session's owner
 * reaches the routes below that session.
 */
@Documented
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
public @interface OpenTo {

    Audience value();

    /** From the narrowest to the widest. */
    enum Audience {
        ADMINISTRATORS,

        /** The route itself keeps to what belongs to {@link Users#caller}. */
        USERS,

        /** For the few routes that answer before sign-in. It exempts no route from signing in. */
        ANYONE
    }
}
