package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The name that the launcher gives its class-data archive, with a script in place of Java. */
@DisabledOnOs(OS.WINDOWS)
class ClassArchiveTest {
  /** The age from which `ls -l` shows a file's year in place of its time. */
  private static final Duration SIX_MONTHS = Duration.ofSeconds(31_556_952 / 2);

  @TempDir Path home;
  private Path jar;

  @BeforeEach
  void install() throws IOException {
    Path bin = Files.createDirectories(home.resolve("bin"));
    for (String script : new String[] {"lampi", "start.sh"}) {
      Files.copy(Cli.ROOT.resolve("cli/src/dist/bin").resolve(script), bin.resolve(script));
    }
    assertThat(
            Files.writeString(bin.resolve("java"), "#!/bin/sh\nexit 1\n")
                .toFile()
                .setExecutable(true))
        .isTrue();
    Files.writeString(home.resolve("release"), "JAVA_VERSION=\"17.0.1\"\n");
    jar = Files.writeString(Files.createDirectory(home.resolve("lib")).resolve("a.jar"), "a");
  }

  /** Starts the launcher, and counts the archives that there then are. */
  private int archives() throws IOException {
    ProcessBuilder builder = new ProcessBuilder("sh", home.resolve("bin/lampi").toString());
    builder.environment().put("JAVA_HOME", home.toString());
    builder.environment().put("LAMPI_CACHE", home.resolve("cache").toString());
    builder.start().onExit().join();
    return home.resolve("cache").toFile().list().length;
  }

  @Test
  void theNameStaysWhenAJarTurnsSixMonthsOld() throws IOException {
    Instant turning = Instant.now().plusSeconds(2);
    Files.setLastModifiedTime(jar, FileTime.from(turning.minus(SIX_MONTHS)));
    assertThat(archives()).isOne();
    StandingCluster.await("the jar was six months old", () -> Instant.now().isAfter(turning));
    assertThat(archives()).isOne();
  }

  @Test
  void theNameChangesWithAJarsTimeOrSize() throws IOException {
    Instant old = Instant.parse("2020-01-01T10:00:00Z");
    Files.setLastModifiedTime(jar, FileTime.from(old));
    assertThat(archives()).isOne();
    Files.setLastModifiedTime(jar, FileTime.from(old.plusSeconds(2)));
    assertThat(archives()).isEqualTo(2);
    Files.setLastModifiedTime(Files.writeString(jar, "longer"), FileTime.from(old));
    assertThat(archives()).isEqualTo(3);
  }
}
