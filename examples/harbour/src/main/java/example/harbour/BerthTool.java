package example.harbour;

import dev.quarterdeck.api.Description;
import dev.quarterdeck.api.Plugin;
import dev.quarterdeck.api.Tool;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.api.host.Settings;

@Plugin
public record BerthTool(Settings settings) implements Tool<BerthTool.Boat> {

    public record Boat(@Description("Its length in metres") double length) {}

    @Override
    public String name() {
        return "berth_fee";
    }

    @Override
    public String description() {
        return "Gives the fee for one night at the harbour.";
    }

    @Override
    public Class<Boat> arguments() {
        return Boat.class;
    }

    @Override
    public ToolResult run(Boat boat, ToolContext context) {
        double fee = boat.length() * settings.get(Harbour.SECTION).feePerMetre();
        return ToolResult.of(Math.round(fee) + " euros");
    }
}
