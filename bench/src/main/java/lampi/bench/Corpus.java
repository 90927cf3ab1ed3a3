package lampi.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/**
 * Writes a seeded text that has the statistics of prose: a vocabulary that follows Zipf's law,
 * short words for the common ranks, capitals, punctuation, and a few letters beyond Latin-1.
 */
final class Corpus {
  private static final int VOCABULARY = 100_000;
  private static final String LETTERS = "eeeeettttaaaaooooiiinnnssshhhrrrddllcumwfgypbvk";

  private Corpus() {}

  /** A file of about so many million bytes. */
  static Path of(int megabytes) {
    Random random = new Random(1);
    String[] words = new String[VOCABULARY];
    for (int rank = 0; rank < VOCABULARY; rank++) {
      StringBuilder word = new StringBuilder();
      for (int left = 1 + (int) (0.6 * Math.log(rank + 1)) + random.nextInt(3); left > 0; left--) {
        word.append(
            random.nextInt(2000) == 0 ? 'ő' : LETTERS.charAt(random.nextInt(LETTERS.length())));
      }
      words[rank] = word.toString();
    }
    Path file = Measure.SCRATCH.resolve("corpus-" + megabytes + ".txt");
    try (Writer out = Files.newBufferedWriter(file)) {
      for (long written = 0; written < megabytes * 1_000_000L; ) {
        String sentence = sentence(words, random);
        out.write(sentence);
        written += sentence.length();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file;
  }

  private static String sentence(String[] words, Random random) {
    StringBuilder text = new StringBuilder();
    for (int left = 4 + random.nextInt(16); left > 0; left--) {
      text.append(words[(int) Math.pow(VOCABULARY, random.nextDouble()) - 1]);
      text.append(left == 1 ? ".\n" : random.nextInt(12) == 0 ? ", " : " ");
    }
    text.setCharAt(0, Character.toUpperCase(text.charAt(0)));
    return text.toString();
  }
}
