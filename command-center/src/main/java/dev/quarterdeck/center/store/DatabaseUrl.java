package dev.quarterdeck.center.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.ProblemException;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A PostgreSQL address in JDBC's form or in libpq's, which hosts hand out. It is taken apart here because the driver
 * logs and throws the whole of a URL that it cannot read, password included.
 *
 * @param servers one {@code host:port}, or several with commas
 * @param properties the driver's, among them the user and the password
 */
record DatabaseUrl(String servers, String database, Map<String, String> properties) {

    private static final String SERVER = "(?:\\[[0-9a-f:.]+]|[\\w.-]+)(?::\\d{1,5})?";
    private static final Pattern SCHEME = Pattern.compile("(?i)(jdbc:)?postgres(?:ql)?://");
    private static final Pattern PARTS = Pattern.compile("(?is)(?:(?<user>[^:/?]*)(?::(?<password>[^/?]*))?@)?"
            + "(?<servers>" + SERVER + "(?:," + SERVER + "){0,20})/(?<database>[^/?@&=;]+)(?:\\?(?<query>.*))?");
    private static final Pattern PORT = Pattern.compile(":(\\d+)(?=,|$)");
    private static final Map<String, String> JDBC_NAMES = Map.of(
            "connect_timeout", "connectTimeout",
            "application_name", "ApplicationName",
            "channel_binding", "channelBinding");

    static DatabaseUrl parse(String typed) {
        String url = typed.strip();
        Matcher scheme = SCHEME.matcher(url);
        if (!scheme.lookingAt()) {
            throw unreadable("is not one of PostgreSQL. Leave it out for the embedded SQLite");
        }
        Matcher parts = PARTS.matcher(url.substring(scheme.end()));
        if (!parts.matches()) {
            throw unreadable("needs a host and a database's name. In a password, write / as %2F and ? as %3F");
        }
        var properties = new LinkedHashMap<String, String>();
        for (String name : new String[] {"user", "password"}) {
            if (parts.group(name) != null) {
                properties.put(name, decode(parts.group(name), false));
            }
        }
        if (parts.group("query") != null) {
            for (String pair : parts.group("query").split("&", -1)) {
                String[] sides = pair.split("=", 2);
                if (!pair.isEmpty()) {
                    properties.put(
                            JDBC_NAMES.getOrDefault(sides[0], sides[0]),
                            sides.length == 1 ? "" : decode(sides[1], scheme.group(1) != null));
                }
            }
        }
        String servers = parts.group("servers");
        if (PORT.matcher(servers)
                .results()
                .mapToInt(port -> Integer.parseInt(port.group(1)))
                .anyMatch(port -> port < 1 || port > 65_535)) {
            throw unreadable("has a port outside 1 to 65535");
        }
        return new DatabaseUrl(servers, decode(parts.group("database"), false), Map.copyOf(properties));
    }

    /** Leaves out the properties. */
    @Override
    public String toString() {
        return servers + "/" + database;
    }

    /** A plus is a space to the JDBC driver, and itself to libpq. */
    private static String decode(String text, boolean plusIsSpace) {
        try {
            return URLDecoder.decode(plusIsSpace ? text : text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            throw unreadable("has a % that starts no escape. Write a percent sign as %25");
        }
    }

    private static ProblemException unreadable(String fault) {
        return ProblemException.invalid("The database URL " + fault + ". It has the form"
                + " jdbc:postgresql://HOST:5432/DATABASE?user=NAME or postgres://NAME:PASSWORD@HOST:5432/DATABASE.");
    }
}
