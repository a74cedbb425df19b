package dev.quarterdeck.center.http;

import dev.quarterdeck.api.ProblemException;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;

/** A request whose body cannot be read past a limit. Uploads are parsed beneath it, under limits of their own. */
final class LimitedRequest extends HttpServletRequestWrapper {

    private static final int MAX_MEGABYTES = 16;

    /** Anyone may try to sign in, so that route reads no more than a name and a password need. */
    private static final int MAX_SIGN_IN_KILOBYTES = 64;

    private final boolean signsIn;
    private long received;

    LimitedRequest(HttpServletRequest request) {
        super(request);
        this.signsIn = Requests.route(request).equals("/api/access/sign-in");
    }

    @Override
    public ServletInputStream getInputStream() throws IOException {
        requireWithinLimit(getContentLengthLong());
        ServletInputStream body = super.getInputStream();
        return new ServletInputStream() {
            @Override
            public int read() throws IOException {
                int next = body.read();
                count(next < 0 ? 0 : 1);
                return next;
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int read = body.read(buffer, offset, length);
                count(Math.max(read, 0));
                return read;
            }

            @Override
            public boolean isFinished() {
                return body.isFinished();
            }

            @Override
            public boolean isReady() {
                return body.isReady();
            }

            @Override
            public void setReadListener(ReadListener listener) {
                body.setReadListener(listener);
            }
        };
    }

    private void count(int bytes) {
        received += bytes;
        requireWithinLimit(received);
    }

    private void requireWithinLimit(long bytes) {
        if (signsIn && bytes > MAX_SIGN_IN_KILOBYTES << 10) {
            throw ProblemException.tooLarge("A sign-in may be " + MAX_SIGN_IN_KILOBYTES + " KB at most.");
        }
        if (bytes > MAX_MEGABYTES << 20) {
            throw ProblemException.tooLarge("The request's body is over the limit of " + MAX_MEGABYTES
                    + " MB. Upload long text as a file, and name the file in the message.");
        }
    }
}
