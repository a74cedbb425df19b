package dev.quarterdeck.code.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.testkit.TestSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BubblewrapTests extends LocalIsolationContract {
    BubblewrapTests() {
        super("bubblewrap");
    }

    @Test
    void packagesComeWithTheirDependenciesForOneSessionAndCanBeReplaced() throws IOException {
        index.publish("chart-kit", "1.0", "chart_base<2", "absent; sys_platform == 'win32'");
        index.publish("chart-base", "1.5");
        index.publish("chart-base", "2.0");

        assertThat(install("chart.kit >=1, <2")).contains("chart-base 1.5, chart-kit 1.0");
        assertThat(install("chart-base==2.0")).contains("chart-base 2.0");

        assertThat(printed("import chart_base, chart_kit\nprint(chart_base.VERSION)"))
                .isEqualTo("2.0");
        assertThat(session.folder().resolve(".packages/wheels/chart_base-1.5-py3-none-any.whl"))
                .doesNotExist();
        assertThat(server.request(
                                "POST",
                                server.session("code").path() + "/kernel/execute",
                                Map.of("code", "import chart_kit"))
                        .text())
                .contains("ModuleNotFoundError");
    }

    @Test
    void nothingIsDownloadedUnlessTheUserAgrees() {
        int before = index.requests.get();
        assertThat(LoopbackIndex.install(server, session, "skip", "greeting")).contains("Nothing was installed");
        assertThat(index.requests).hasValue(before);
    }

    @Test
    void aChangeToABuiltInPackageIsExplained() throws IOException {
        index.publish("pandas", "0.1");

        assertThat(install("pandas==0.1")).contains("built-in packages");
    }

    @Test
    void sourceIsNeverBuiltOutsideEvenIfAWheelNamesItByUrl(@TempDir Path outside) throws IOException {
        String url = index.publishSource("plain", "open('" + outside.resolve("built") + "', 'w').close()");
        index.publish("wrapper", "1.0", "plain @ " + url);

        assertThat(install("wrapper")).contains("Nothing was installed", "only as source");
        assertThat(outside).isEmptyDirectory();
    }

    @Test
    void aLinkInPlaceOfThePackagesFolderIsNotFollowed(@TempDir Path outside) throws IOException {
        index.publish("linked", "1.0");
        TestSession other = server.session("code");
        Files.createSymbolicLink(other.folder().resolve(".packages"), outside);

        assertThat(LoopbackIndex.install(server, other, "approve", "linked")).contains("links are never followed");
        assertThat(outside).isEmptyDirectory();
    }

    private String install(String requirement) {
        return LoopbackIndex.install(server, session, "approve", requirement);
    }
}
