package dev.quarterdeck.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.StringNode;

class DiffsPropertyTests {

    @Test
    void anEditAnywhereInAnyTextIsShownInAFewLines() {
        var random = new Random(7);
        for (int round = 0; round < 500; round++) {
            int lineLength = 1 + random.nextInt(random.nextBoolean() ? 5 : 2_000);
            var text = new StringBuilder();
            for (int left = random.nextInt(2_000); left > 0; left--) {
                text.append(random.nextInt(lineLength) == 0 ? '\n' : "ab ".charAt(random.nextInt(3)));
            }
            StringNode plain = StringNode.valueOf(text.toString());
            StringNode edited = StringNode.valueOf(
                    text.insert(random.nextInt(text.length() + 1), random.nextBoolean() ? "X" : "X\n")
                            .toString());

            assertThat(Diffs.between(plain, StringNode.valueOf(plain.asString())))
                    .isEmpty();
            assertThat(Diffs.between(plain, edited).orElseThrow())
                    .containsPattern("\n  (\\+|actual:) .*X")
                    .hasSizeLessThan(1_000);
            assertThat(Diffs.between(edited, plain).orElseThrow()).containsPattern("\n  (-|expected:) .*X");
        }
    }
}
