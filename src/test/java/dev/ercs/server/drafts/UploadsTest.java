package dev.ercs.server.drafts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.LoadOptions;
import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.internal.rulesets.load.SourceReader;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.kept.Seal;
import dev.ercs.testing.Amendment;
import dev.ercs.testing.Frozen;
import dev.ercs.testing.Shipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class UploadsTest {
    private static final RuleSource SHIPPED = Shipped.rules().source();

    private static RuleSource asHost(byte[] bundle) {
        return RuleSetLoader.read(RuleFiles.fromBundle(bundle, "the bundle"), LoadOptions.defaults());
    }

    @Test
    void aBundleThatAHostWouldReadOtherwiseIsSealedWithWhatWasChecked() throws IOException {
        for (byte[] sent : List.of(
                Files.readAllBytes(Frozen.FOLDER.resolve("bundles/weight-by-lookup.zip")),
                Seal.put(new Amendment().value("X", 4, 120).files(), SHIPPED).toBundle())) {
            RuleFiles files = RuleFiles.fromBundle(sent, "the bundle");
            RuleSource checked = SourceReader.read(files);

            assertThat(asHost(sent).id()).isNotEqualTo(checked.id());
            assertThat(asHost(Uploads.toStore(files, sent, checked)).id()).isEqualTo(checked.id());
        }
    }

    @Test
    void whereTheReadingsAgreeTheBytesStay() throws IOException {
        byte[] released = Files.readAllBytes(Path.of("src/test/resources/stored/bundle-1.zip"));
        assertThat(RuleFiles.fromBundle(released, "the bundle").packing()).isEqualTo(RuleFiles.Packing.FIRST_RELEASE);

        for (byte[] sent : List.of(released, Seal.put(Shipped.files(), SHIPPED).toBundle())) {
            RuleFiles files = RuleFiles.fromBundle(sent, "the bundle");
            assertThat(Uploads.toStore(files, sent, SourceReader.read(files)) == sent)
                    .isTrue();
        }
    }
}
