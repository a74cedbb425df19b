package dev.quarterdeck.center.http;

import dev.quarterdeck.api.ProblemException;
import jakarta.servlet.http.HttpServletRequest;

/** What routes and filters read from a request in the same way. */
public final class Requests {

    private Requests() {}

    /** The path as routes name it: still encoded, and without the base path. */
    public static String route(HttpServletRequest request) {
        return request.getRequestURI().substring(request.getContextPath().length());
    }

    public static void requirePage(int limit, int offset, int maxLimit) {
        if (limit < 1 || limit > maxLimit || offset < 0) {
            throw ProblemException.invalid("limit must be from 1 to " + maxLimit + ", and offset 0 or more.");
        }
    }
}
