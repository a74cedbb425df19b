package dev.quarterdeck.center.stream;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.LogQuery;
import dev.quarterdeck.center.log.LogReader;
import dev.quarterdeck.center.log.Subscription;
import dev.quarterdeck.center.log.Subscriptions;
import dev.quarterdeck.center.session.Notice;
import dev.quarterdeck.center.session.Notices;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Sends a session's events, or notices, for as long as the client listens. */
@Component
final class Feeds {

    private static final Logger LOG = LoggerFactory.getLogger(Feeds.class);
    private static final int PAGE = 500;

    private final LogReader log;
    private final Subscriptions subscriptions;
    private final Notices notices;
    private final EventJson json;

    Feeds(LogReader log, Subscriptions subscriptions, Notices notices, EventJson json) {
        this.log = log;
        this.subscriptions = subscriptions;
        this.notices = notices;
        this.json = json;
    }

    /** Sends the stored events, then each new one. An offset past the log's end is refused before the sink opens. */
    void follow(LogQuery query, boolean brief, FrameSink.Opener opener) {
        if (query.after() > log.end(query.sessionId())) {
            // Waiting would skip the events that take the lost ones' numbers.
            throw ProblemException.conflict("The log ends before seq " + query.after()
                    + ", as it can after a power cut or a restored backup. Read it again from the start.");
        }
        try (Subscription subscription = subscriptions.follow(query)) {
            FrameSink sink = opener.open();
            while (true) {
                List<Entry> entries = subscription.next(EventSink.HEARTBEAT);
                if (entries.isEmpty()) {
                    sink.heartbeat();
                }
                send(entries, brief, sink);
            }
        } catch (IOException | InterruptedException | ProblemException e) {
            LOG.debug("The stream of session {} ended: {}", query.sessionId(), e.toString());
        }
    }

    /** Sends the events that are stored by now. */
    void replay(LogQuery query, boolean brief, FrameSink.Opener opener) {
        LogQuery stored = query.before(Math.min(query.before(), log.end(query.sessionId()) + 1));
        try {
            FrameSink sink = opener.open();
            for (List<Entry> page : log.pages(stored, PAGE)) {
                send(page, brief, sink);
            }
        } catch (IOException | ProblemException e) {
            LOG.debug("The replay of session {} ended early: {}", query.sessionId(), e.toString());
        }
    }

    void followNotices(String user, FrameSink.Opener opener) {
        BlockingQueue<Notice> listener = notices.listen(user);
        try {
            FrameSink sink = opener.open();
            while (notices.reaches(listener)) {
                Notice notice = listener.poll(EventSink.HEARTBEAT.toSeconds(), TimeUnit.SECONDS);
                if (notice == null) {
                    sink.heartbeat();
                } else {
                    sink.frame(Json.write(notice));
                }
                sink.flush();
            }
        } catch (IOException | InterruptedException e) {
            LOG.debug("A stream of notices ended: {}", e.toString());
        } finally {
            notices.stopListening(listener);
        }
    }

    private void send(List<Entry> entries, boolean brief, FrameSink sink) throws IOException {
        for (Entry entry : entries) {
            sink.frame(entry.seq(), json.of(entry, brief));
        }
        sink.flush();
    }
}
