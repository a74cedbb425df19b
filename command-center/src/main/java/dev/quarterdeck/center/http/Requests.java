package dev.quarterdeck.center.http;

import jakarta.servlet.http.HttpServletRequest;

/** Reads requests in the same way under any base path. */
public final class Requests {

    private Requests() {}

    /** The path as routes name it: still encoded, and without the base path. */
    public static String route(HttpServletRequest request) {
        return request.getRequestURI().substring(request.getContextPath().length());
    }
}
