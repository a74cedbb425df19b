package dev.quarterdeck.app;

import java.nio.file.Path;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.xml.sax.InputSource;

/** The version that is being built. A server knows its own only when it runs from a jar. */
public final class ProjectVersion {

    private ProjectVersion() {}

    public static String read() {
        try {
            var pom = new InputSource(Path.of("../pom.xml").toUri().toString());
            return XPathFactory.newInstance().newXPath().evaluate("/*/*[local-name() = 'version']", pom);
        } catch (XPathExpressionException e) {
            throw new IllegalStateException(e);
        }
    }
}
