package dev.quarterdeck.center.access;

import jakarta.servlet.http.HttpServletRequest;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a request comes from, for counting attempts. */
final class Addresses {

    /** Some proxies forward the client's port too, and each connection has another. */
    private static final Pattern WITH_PORT = Pattern.compile("([\\d.]+|\\[.+]):\\d+");

    private Addresses() {}

    static String of(HttpServletRequest request) {
        return of(request.getRemoteAddr());
    }

    /** An IPv6 subscriber has a whole /64 to send from, so that counts as one address. */
    static String of(String remote) {
        Matcher withPort = WITH_PORT.matcher(remote);
        String address = withPort.matches() ? withPort.group(1) : remote;
        if (!address.contains(":")) {
            return address;
        }
        try {
            // In brackets it is parsed, and never looked up.
            byte[] bytes = InetAddress.getByName(address.startsWith("[") ? address : "[" + address + "]")
                    .getAddress();
            return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 8));
        } catch (UnknownHostException e) {
            return address;
        }
    }
}
