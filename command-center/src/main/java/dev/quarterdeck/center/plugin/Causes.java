package dev.quarterdeck.center.plugin;

import dev.quarterdeck.api.ProblemException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.StringUtils;

/** Says why a plug-in's code failed, to someone who may not have written it. */
final class Causes {

    private static final Pattern CLASS_VERSION = Pattern.compile("class file version (\\d{1,5})");

    /** A class file's version less this is the Java release. */
    private static final int VERSION_OFFSET = 44;

    private Causes() {}

    static String of(Throwable failure) {
        Throwable root = NestedExceptionUtils.getMostSpecificCause(failure);
        String message = String.valueOf(root.getMessage());
        return switch (root) {
            case ProblemException unused -> sentence(message);
            case ZipException unused -> "It is not a jar, or is damaged (" + message + "). Copy it again.";
            case UnsupportedClassVersionError unused -> tooNew(message);
            case ClassNotFoundException unused ->
                "It needs the class " + message + ", which neither it nor Quarterdeck has."
                        + " Bundle the library in the jar.";
            case IncompatibleClassChangeError unused ->
                "It was built against another version of Quarterdeck or of one of its libraries (" + message
                        + "). Build it again.";
            case NoSuchBeanDefinitionException missing
            when missing.getResolvableType() != null && !(missing instanceof NoUniqueBeanDefinitionException) ->
                culprit(failure) + " needs a " + missing.getResolvableType()
                        + ", and neither the jar nor Quarterdeck has such a bean.";
            default -> culprit(failure) + " threw " + root;
        };
    }

    static String sentence(String clause) {
        return StringUtils.capitalize(clause) + (clause.endsWith(".") ? "" : ".");
    }

    private static String tooNew(String message) {
        int running = Runtime.version().feature();
        Matcher version = CLASS_VERSION.matcher(message);
        int needed = version.find() ? Integer.parseInt(version.group(1)) - VERSION_OFFSET : running;
        return needed > running
                ? "It was compiled for Java " + needed + ", and this is Java " + running
                        + ". Compile it with --release " + running + " or lower."
                : "This Java cannot run it: " + message;
    }

    /** The innermost bean, since the outer ones only asked for it. */
    private static String culprit(Throwable failure) {
        String culprit = "It";
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BeanCreationException creation && creation.getBeanName() != null) {
                culprit = "Its bean " + creation.getBeanName();
            }
        }
        return culprit;
    }
}
