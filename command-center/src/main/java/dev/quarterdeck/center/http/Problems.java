package dev.quarterdeck.center.http;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.center.json.Json;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.util.ClassUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.multipart.MultipartException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.ValueInstantiationException;

/** Puts a failed request into words that name the cause and the remedy. */
final class Problems {

    private Problems() {}

    /** Empty if the failure is not one that a request or the disk can be blamed for. */
    static Optional<Problem> describe(Exception failure, HttpServletRequest request) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof ProblemException problem) {
                return Optional.of(Problem.of(problem));
            }
            if (cause instanceof IOException disk && DiskProblems.isFull(disk)) {
                return Optional.of(Problem.of(507, "The disk is full. Free some space and try again."));
            }
        }
        String route = request.getMethod() + " " + request.getRequestURI();
        return Optional.ofNullable(
                switch (failure) {
                    case HttpMessageNotReadableException e -> Problem.of(400, unreadable(e.getCause()));
                    case MethodArgumentTypeMismatchException e ->
                        Problem.of(
                                400,
                                "\"" + e.getName() + "\" must be " + inWords(e.getRequiredType()) + ", not \""
                                        + e.getValue() + "\".");
                    case HttpRequestMethodNotSupportedException e ->
                        Problem.of(
                                405,
                                "There is no " + route + ". Use "
                                        + String.join(
                                                " or ", requireNonNullElse(e.getSupportedMethods(), new String[0]))
                                        + ".");
                    case HttpMediaTypeNotSupportedException e ->
                        Problem.of(
                                415,
                                route + " cannot read this Content-Type. Send "
                                        + e.getSupportedMediaTypes().stream()
                                                .findFirst()
                                                .orElse(MediaType.APPLICATION_JSON)
                                        + ".");
                    case HttpMediaTypeNotAcceptableException unused ->
                        Problem.of(
                                406,
                                route
                                        + " cannot reply in a type that the Accept header allows. Leave that header out.");
                    case ErrorResponse e
                    when e.getStatusCode().value() == 404 ->
                        Problem.of(
                                404,
                                "There is no route " + route
                                        + ". Check the spelling; the API's routes start with /api/.");
                    case ErrorResponse e ->
                        Problem.of(
                                e.getStatusCode().value(),
                                requireNonNullElse(e.getBody().getDetail(), "The request was refused.")
                                        + " Correct the request and send it again.");
                    case DataAccessResourceFailureException unused ->
                        Problem.of(
                                503,
                                "The database cannot be reached. Try again in a moment; the server reconnects by itself.");
                    case MultipartException unused ->
                        Problem.of(400, "The upload is cut off or is not valid multipart/form-data. Send it again.");
                    case InvalidParameterException unused ->
                        Problem.of(400, "The query or form cannot be decoded. Percent-encode its values as UTF-8.");
                    case FileSystemException e ->
                        Problem.of(
                                409,
                                "The file cannot be used: " + DiskProblems.reason(e) + ". Check it and try again.");
                    default -> null;
                });
    }

    /** The parser's own messages are not passed on: they quote the body, which may hold a key. */
    private static String unreadable(@Nullable Throwable cause) {
        return switch (cause) {
            case StreamConstraintsException unused ->
                "The body nests deeper than "
                        + Json.MAPPER
                                .tokenStreamFactory()
                                .streamReadConstraints()
                                .getMaxNestingDepth()
                        + " levels, or holds an overlong number or name. Send simpler JSON.";
            case InputCoercionException e -> place(e) + " is a number out of range. Send a smaller one.";
            case StreamReadException e
            when e.getLocation() != null ->
                "The body is not valid JSON in UTF-8: see line %d, column %d."
                        .formatted(e.getLocation().getLineNr(), e.getLocation().getColumnNr());
            case ValueInstantiationException e
            when e.getCause() instanceof IllegalArgumentException refusal ->
                place(e) + " is refused: " + refusal.getMessage();
            case MismatchedInputException e -> place(e) + " must be " + inWords(e.getTargetType()) + ".";
            case null, default -> "The request needs a JSON object as its body. Send one, such as {}.";
        };
    }

    private static String place(JacksonException failure) {
        String path = failure.getPath().stream()
                .map(step ->
                        step.getPropertyName() == null ? "[" + step.getIndex() + "]" : "." + step.getPropertyName())
                .collect(Collectors.joining());
        return path.isEmpty() ? "The body" : "In the body, \"" + path.replaceFirst("^\\.", "") + "\"";
    }

    private static String inWords(@Nullable Class<?> wanted) {
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(requireNonNullElse(wanted, Object.class));
        if (type.isEnum()) {
            return "one of " + Json.write(type.getEnumConstants());
        }
        if (Number.class.isAssignableFrom(type)) {
            return type == Integer.class || type == Long.class ? "a whole number" : "a number";
        }
        if (Collection.class.isAssignableFrom(type)) {
            return "a list";
        }
        return Map.<Class<?>, String>of(String.class, "text", Boolean.class, "true or false")
                .getOrDefault(type, "one JSON object");
    }
}
