package dev.quarterdeck.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that the server calls in the course of other work, which must not fail because of one jar. If a jar's
 * implementation throws, which is logged, or returns null, the answer is taken to be {@code false} or the empty text.
 * It counts on the methods of the API's interfaces, not on an implementation's.
 */
@Documented
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface Dispensable {}
