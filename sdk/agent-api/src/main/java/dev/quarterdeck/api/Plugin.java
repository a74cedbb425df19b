package dev.quarterdeck.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a class in a plug-in jar a bean, as Spring's {@code @Component} does, with no need to compile against Spring.
 * Its constructor may ask for the jar's other beans and for the interfaces in {@link dev.quarterdeck.api.host}.
 */
@Documented
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
public @interface Plugin {}
