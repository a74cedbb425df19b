package dev.quarterdeck.app.demo;

import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RestController;

/** Enters and leaves the demo on a running server. */
@RestController
final class DemoRoutes {

    /** A fixed demo was started with {@code --demo}, and cannot be left. */
    record DemoState(boolean on, boolean fixed) {}

    private final DemoSwitch demo;

    DemoRoutes(DemoSwitch demo) {
        this.demo = demo;
    }

    @GetMapping("/api/demo")
    DemoState state() {
        return new DemoState(demo.isOn(), demo.isFixed());
    }

    @PutMapping("/api/demo")
    DemoState enter() {
        demo.enter();
        return state();
    }

    @DeleteMapping("/api/demo")
    DemoState leave() {
        demo.leave();
        return state();
    }
}
