package lampi.calculus.syntax;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Chooses the texts of a program's constants and bound names: each as near to its hint as the
 * syntax allows, and none equal to another in the same definition or to a free name.
 */
final class PrintedNames {
  private final Set<String> global = new HashSet<>();
  private final Map<String, String> constants = new HashMap<>();
  private Map<Name, String> bound = new HashMap<>();
  private Set<String> local = new HashSet<>();
  private Map<String, Integer> lastSuffix = new HashMap<>();

  PrintedNames(PiProgram program) {
    for (Name name : FreeNames.of(program)) {
      global.add(name.text());
    }
    for (Definition definition : program.definitions()) {
      String plain = plain(definition.constant());
      String capital = Character.toUpperCase(plain.charAt(0)) + plain.substring(1);
      String text = unused(PiLexer.isConstant(capital) ? capital : "K" + plain);
      global.add(text);
      constants.put(definition.constant(), text);
    }
  }

  /** Starts on another definition, or on the main process. */
  void forgetBound() {
    bound = new HashMap<>();
    local = new HashSet<>();
    lastSuffix = new HashMap<>();
  }

  String constant(String constant) {
    return constants.getOrDefault(constant, constant);
  }

  String name(Name name) {
    if (name.isFree()) {
      return name.text();
    }
    String text = bound.get(name);
    if (text == null) {
      text = unused(plain(name.text()));
      bound.put(name, text);
    }
    return text;
  }

  private String unused(String hint) {
    String stem = Character.isDigit(hint.charAt(hint.length() - 1)) ? hint + "_" : hint;
    String text = hint;
    while (global.contains(text) || !local.add(text)) {
      int suffix = lastSuffix.getOrDefault(stem, 0) + 1;
      lastSuffix.put(stem, suffix);
      text = stem + suffix;
    }
    return text;
  }

  private static String plain(String hint) {
    if (PiLexer.isPlainName(hint)) {
      return hint;
    }
    StringBuilder text = new StringBuilder("_");
    hint.codePoints().filter(PiLexer::continuesName).forEach(text::appendCodePoint);
    return text.toString();
  }
}
