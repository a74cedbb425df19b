package dev.quarterdeck.app;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.ClassUtils;

class PublicApiTests {

    private static final Path BASELINE = Path.of("../sdk/api.txt");
    private static final String UPDATE =
            "mvn -pl app -am test -Dtest=PublicApiTests -Dsurefire.failIfNoSpecifiedTests=false -Dapi.update";
    private static final List<String> HEADING = List.of(
            "# The plug-in API, less the prefix dev.quarterdeck. A released line stays. To record an addition, run",
            "# " + UPDATE);

    @Test
    void whatPlugInsWereBuiltAgainstStaysAndAdditionsAreRecorded() throws IOException {
        List<String> present = signatures();
        List<String> promised = Files.readAllLines(BASELINE).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();

        assertThat(without(promised, present))
                .as(
                        "Removed or changed, which breaks plug-ins. Keep the old form beside the new one, and give a new method a default")
                .isEmpty();
        if (System.getProperty("api.update") != null) {
            Files.write(
                    BASELINE, Stream.concat(HEADING.stream(), present.stream()).toList());
            return;
        }
        assertThat(without(present, promised))
                .as("New in the plug-in API. Hide it or, if it is to stay for good, record it with: %s", UPDATE)
                .isEmpty();
    }

    private static List<String> signatures() throws IOException {
        var lines = new ArrayList<String>();
        var resolver = new PathMatchingResourcePatternResolver();
        for (String name : PublicApi.PACKAGES) {
            for (Resource file : resolver.getResources("classpath*:" + name.replace('.', '/') + "/*.class")) {
                String simpleName = requireNonNull(file.getFilename()).replace(".class", "");
                Class<?> type = ClassUtils.resolveClassName(name + "." + simpleName, null);
                if (PublicApi.contains(type)) {
                    Signatures.of(type).forEach(lines::add);
                }
            }
        }
        return lines.stream().sorted().toList();
    }

    private static List<String> without(List<String> lines, List<String> others) {
        return lines.stream().filter(line -> !others.contains(line)).toList();
    }
}
