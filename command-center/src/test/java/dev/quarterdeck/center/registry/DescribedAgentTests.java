package dev.quarterdeck.center.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Agent;
import java.lang.reflect.Method;
import org.junit.jupiter.api.Test;

class DescribedAgentTests {

    /** The compiler would not notice one that is added to {@link Agent}, and every bean's override would be lost. */
    @Test
    void noDefaultMethodStandsInForTheBeansOwn() {
        assertThat(DescribedAgent.class.getMethods()).noneMatch(Method::isDefault);
    }
}
