package dev.quarterdeck.center.snapshot.hub;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;

/** The expected values are of what huggingface_hub 2.8.0, with hf_xet 1.8.2, sent for the same content. */
class XetFileTests {

    @Test
    void aFileOfOneChunkIsWhatTheOfficialClientSends() {
        XetFile file = XetFile.of(hashesOfNumbersBelow(1));

        assertThat(file.hash()).isEqualTo("9e3040895c9f96d0be85ddf2b5da25f852b229a42690ab52145b42f68ec85e95");
        assertThat(file.xorbHash()).isEqualTo("bd1bdd84bb219f2b49238f52f205df99fcd21fe5a3fc162747fb09a85e537412");
        assertThat(DigestUtils.sha256Hex(file.xorb()))
                .isEqualTo("9ee65fbc367f0db8277ce408949332a46cd65229115b76e5848b049d48488d38");
        assertThat(DigestUtils.sha256Hex(file.shard()))
                .isEqualTo("4a6b0e82cbaf538fd838308f549d4f700c24614d19d4ee9fc6d4c105a1354bd4");
    }

    @Test
    void aFileOfManyChunksIsWhatTheOfficialClientSends() {
        XetFile file = XetFile.of(hashesOfNumbersBelow(60_000));

        assertThat(file.hash()).isEqualTo("7623cfcac52e18e02abb3d8c957ee56e1884ea0d9a96fe9614b2ae796dc76fa0");
        assertThat(file.xorbHash()).isEqualTo("03b0d0895cea5e3a2279fae24da1aba9d2b6728cd4543087a1a419a1b8c4cd62");
        assertThat(DigestUtils.sha256Hex(file.xorb()))
                .isEqualTo("3a7f59c9a76b6566648485ee024bb125326ed3355df0324ca69b3cc44405d5ef");
        assertThat(DigestUtils.sha256Hex(file.shard()))
                .isEqualTo("126dbd0b0ed16acc2ef1bba10458540374d86e7481ff785c6bcd749d5cb16e4f");
    }

    private static byte[] hashesOfNumbersBelow(int count) {
        var content = new ByteArrayOutputStream();
        IntStream.range(0, count).forEach(number -> content.writeBytes(DigestUtils.sha256(String.valueOf(number))));
        return content.toByteArray();
    }
}
