package example.harbour;

import dev.quarterdeck.api.host.Settings;
import dev.quarterdeck.api.host.SettingsSection;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
public record Harbour(Settings settings) {

    public record Fees(double feePerMetre) {}

    static final SettingsSection<Fees> SECTION = new SettingsSection<>("harbour", "Harbour", Fees.class, new Fees(3));

    @Bean
    static SettingsSection<Fees> harbourSettings() {
        return SECTION;
    }

    @GetMapping("/api/harbour/fees")
    public Fees fees() {
        return settings.get(SECTION);
    }
}
