package dev.quarterdeck.center.access;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressesTests {

    @ParameterizedTest
    @CsvSource({
        "192.0.2.7, 192.0.2.8, false",
        "192.0.2.7, 192.0.2.7:50123, true",
        "192.0.2.7:50123, 192.0.2.8:50123, false",
        "2001:db8::7, 2001:db8::8:9, true",
        "2001:db8::7, [2001:db8::8]:50123, true",
        "2001:db8::7, 2001:db8:0:1::7, false"
    })
    void whichClientsShareACount(String one, String other, boolean shared) {
        assertThat(Addresses.of(one).equals(Addresses.of(other))).isEqualTo(shared);
    }
}
