package lampi.calculus.text;

/** A named text, already decoded, whose lines end in {@code \n}. Sources compare by identity. */
public final class Source {
  private final String name;
  private final String text;

  public Source(String name, String text) {
    this.name = name;
    this.text = text;
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  @Override
  public String toString() {
    return name;
  }
}
