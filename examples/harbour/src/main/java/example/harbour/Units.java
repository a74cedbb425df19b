package example.harbour;

import dev.quarterdeck.api.Plugin;
import org.springframework.ai.tool.annotation.Tool;
import org.springframework.ai.tool.annotation.ToolParam;

@Plugin
public class Units {

    @Tool(name = "knots_to_kmh", description = "Converts a speed from knots to km/h.")
    public double knotsToKmh(@ToolParam(description = "The speed") double knots) {
        return knots * 1.852;
    }
}
