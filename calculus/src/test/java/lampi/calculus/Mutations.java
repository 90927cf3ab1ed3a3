package lampi.calculus;

import java.util.Random;

/** Damages a text, for the fuzz tests. */
public final class Mutations {
  private Mutations() {}

  public static int tries(int usual) {
    return usual * Integer.getInteger("lampi.fuzz", 1);
  }

  /** Deletes, copies or inserts a few pieces. */
  public static String of(String text, String[] pieces, Random random) {
    var damaged = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(damaged.length() + 1);
      int end = Math.min(damaged.length(), at + random.nextInt(8));
      switch (random.nextInt(5)) {
        case 0 -> damaged.delete(at, end);
        case 1 -> damaged.insert(random.nextInt(damaged.length() + 1), damaged.substring(at, end));
        case 2 -> damaged.insert(at, (char) random.nextInt(random.nextBoolean() ? 128 : 65536));
        case 3 -> damaged.replace(at, end, pieces[random.nextInt(pieces.length)]);
        default -> damaged.insert(at, pieces[random.nextInt(pieces.length)]);
      }
    }
    return damaged.toString();
  }
}
