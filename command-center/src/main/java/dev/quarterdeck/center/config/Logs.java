package dev.quarterdeck.center.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.filter.ThresholdFilter;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.Encoder;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import ch.qos.logback.core.util.Duration;
import ch.qos.logback.core.util.FileSize;
import dev.quarterdeck.api.ProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.logging.logback.StructuredLogEncoder;

/** Everything goes to rotating files in the workspace; the console gets only Quarterdeck's own warnings. */
public final class Logs implements AutoCloseable {

    /** The variable that chooses {@code text} or {@code json}. */
    public static final String FORMAT = "QUARTERDECK_LOG_FORMAT";

    private static final String OWN_LOGGERS = "dev.quarterdeck";
    private static final String CONSOLE = "quarterdeck-console";
    private static final String LINE = "%d{yyyy-MM-dd'T'HH:mm:ss.SSSX,UTC} %-5level %logger{0} [%mdc] %msg%n";

    private final LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
    private final RollingFileAppender<ILoggingEvent> file = new RollingFileAppender<>();

    /** Call it once Spring has set up logging, which drops earlier appenders. */
    public Logs(ServerOptions options, Seat seat) {
        Path path = seat.nodeName()
                .map(name -> folder(options).resolve(name + ".log"))
                .orElseGet(() -> file(options));
        try {
            Files.createDirectories(folder(options));
            Files.write(path, new byte[0], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw DiskProblems.cannotWrite(path, e);
        }
        file.setContext(context);
        file.setFile(path.toString());
        file.setEncoder(encoder(options.variable(FORMAT)));
        rotate();
        file.start();
        context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(file);
        if (context.getLogger(OWN_LOGGERS).getAppender(CONSOLE) == null) {
            context.getLogger(OWN_LOGGERS).addAppender(console());
        }
    }

    /** The log's file, or the folder in which each node on PostgreSQL has one. */
    public static Path file(ServerOptions options) {
        return options.deployment().databaseUrl() == null
                ? folder(options).resolve("quarterdeck.log")
                : folder(options);
    }

    private static Path folder(ServerOptions options) {
        return options.workspaceDir().resolve("logs");
    }

    @Override
    public void close() {
        context.getLogger(Logger.ROOT_LOGGER_NAME).detachAppender(file);
        file.stop();
    }

    private void rotate() {
        var names = new NumberedLogFiles();
        names.setContext(context);
        names.setParent(file);
        names.start();
        var trigger = new SizeBasedTriggeringPolicy<ILoggingEvent>();
        trigger.setContext(context);
        trigger.setMaxFileSize(FileSize.valueOf("10MB"));
        // By default the size is looked at once a minute, in which a burst can write far more.
        trigger.setCheckIncrement(Duration.buildByMilliseconds(100));
        trigger.start();
        file.setRollingPolicy(names);
        file.setTriggeringPolicy(trigger);
    }

    private Appender<ILoggingEvent> console() {
        var warnings = new ThresholdFilter();
        warnings.setLevel("WARN");
        warnings.start();
        var console = new ConsoleAppender<ILoggingEvent>();
        console.setContext(context);
        console.setName(CONSOLE);
        console.setTarget("System.err");
        console.setEncoder(text("%level: %msg%n%ex{short}"));
        console.addFilter(warnings);
        console.start();
        return console;
    }

    private Encoder<ILoggingEvent> encoder(String format) {
        return switch (format) {
            case "", "text" -> text(LINE);
            case "json" -> json();
            default -> throw ProblemException.invalid("The log format must be text or json, not \"" + format + "\".");
        };
    }

    private Encoder<ILoggingEvent> text(String pattern) {
        var encoder = new PatternLayoutEncoder();
        encoder.setContext(context);
        encoder.setCharset(UTF_8);
        encoder.setPattern(pattern);
        encoder.start();
        return encoder;
    }

    private Encoder<ILoggingEvent> json() {
        var encoder = new StructuredLogEncoder();
        encoder.setContext(context);
        encoder.setFormat("logstash");
        encoder.start();
        return encoder;
    }
}
