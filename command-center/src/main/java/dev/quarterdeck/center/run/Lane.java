package dev.quarterdeck.center.run;

import dev.quarterdeck.api.RunStoppedException;
import dev.quarterdeck.api.ToolInfo;
import dev.quarterdeck.api.model.ToolCall;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;

/**
 * The tool calls of a reply that share a thread. A lane sets off once the one before it is under way, so that the log,
 * and with it every list of calls and tabs, has parallel calls in the order that the model wrote.
 */
final class Lane {

    private static final int SHARED = -1;

    private final List<Integer> positions;
    private final CountDownLatch turn;
    private final CountDownLatch nextTurn = new CountDownLatch(1);

    private Lane(List<Integer> positions, CountDownLatch turn) {
        this.positions = positions;
        this.turn = turn;
    }

    /** Each parallel call gets a lane of its own. All others share one. */
    static List<Lane> divide(List<ToolCall> calls, List<ToolInfo> tools) {
        Set<String> parallel =
                tools.stream().filter(ToolInfo::parallel).map(ToolInfo::name).collect(Collectors.toSet());
        var groups = new LinkedHashMap<Integer, List<Integer>>();
        for (int i = 0; i < calls.size(); i++) {
            groups.computeIfAbsent(parallel.contains(calls.get(i).name()) ? i : SHARED, key -> new ArrayList<>())
                    .add(i);
        }
        var lanes = new ArrayList<Lane>();
        for (List<Integer> positions : groups.values()) {
            lanes.add(new Lane(positions, lanes.isEmpty() ? new CountDownLatch(0) : lanes.getLast().nextTurn));
        }
        return lanes;
    }

    /** Waits for its turn, then makes each of its calls, given by its position in the reply. */
    void run(IntConsumer call) {
        try {
            turn.await();
            positions.forEach(call::accept);
        } catch (InterruptedException e) {
            throw new RunStoppedException();
        } finally {
            // A call that is refused, or answered from the log, ends without having been under way.
            underWay();
        }
    }

    /** Lets the next lane set off. */
    void underWay() {
        nextTurn.countDown();
    }
}
