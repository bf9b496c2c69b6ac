package dev.ercs.terms;

import dev.ercs.Terms;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The terms of one workbook. Filled while the workbook is read; from then on it is thread-safe, and its answers never change. */
public final class Vocabulary implements Terms, Serializable {
    public static final String ENGLISH = "en";

    private static final long serialVersionUID = 1L;

    private static final int MOST_SPELLINGS = 2_000;
    private static final int LONGEST_SPELLING = 100;

    private final Map<Kind, Words> kinds = new EnumMap<>(Kind.class);
    private final Set<String> languages = new LinkedHashSet<>(List.of(ENGLISH));

    private static final class Words implements Serializable {
        private static final long serialVersionUID = 1L;

        final List<String> codes = new ArrayList<>();
        final Map<String, String> byKey = new LinkedHashMap<>();
        // A file repeats a few spellings, so those met are remembered, which spares working out their keys.
        final Map<String, String> bySpelling = new ConcurrentHashMap<>();
        final Map<String, String> labels = new HashMap<>();
    }

    public Vocabulary() {
        for (Kind kind : Kind.values()) {
            kinds.put(kind, new Words());
        }
    }

    private Words words(Kind kind) {
        return Objects.requireNonNull(kinds.get(kind));
    }

    /** Adds a code. Returns the other code that its spelling already stands for, if there is one. */
    public @Nullable String define(Kind kind, String code) {
        if (!words(kind).codes.contains(code)) {
            words(kind).codes.add(code);
        }
        return addTerm(kind, code, code);
    }

    /** Adds a term. Returns the other code that it already stands for, if there is one. */
    public @Nullable String addTerm(Kind kind, String code, String term) {
        Words words = words(kind);
        String key = keyOf(term);
        String taken = words.byKey.putIfAbsent(key, code);
        if (taken != null && !taken.equals(code)) {
            return taken;
        }
        words.bySpelling.put(term, code);
        return null;
    }

    /** Sets a label. Returns the label that the code already has in that language, if there is one. */
    public @Nullable String addLabel(Kind kind, String code, String language, String label) {
        languages.add(language);
        return words(kind).labels.putIfAbsent(language + " " + code, label);
    }

    // A term of punctuation alone, such as a dash, must not match all other punctuation.
    private static String keyOf(String text) {
        String key = Spelling.key(text);
        return key.isEmpty() ? Spelling.trim(text) : key;
    }

    @Override
    public List<String> codes(Kind kind) {
        return Collections.unmodifiableList(words(kind).codes);
    }

    @Override
    public @Nullable String code(Kind kind, String text) {
        Words words = words(kind);
        String code = words.bySpelling.get(text);
        if (code == null) {
            code = words.byKey.get(keyOf(text));
            if (code != null && text.length() <= LONGEST_SPELLING && words.bySpelling.size() < MOST_SPELLINGS) {
                words.bySpelling.put(text, code);
            }
        }
        return code;
    }

    @Override
    public @Nullable String nearest(Kind kind, String text) {
        return Spelling.nearest(text, words(kind).byKey);
    }

    @Override
    public String label(Kind kind, String code, String language) {
        Map<String, String> labels = words(kind).labels;
        String tag = language.toLowerCase(Locale.ROOT);
        String label = labels.get(tag + " " + code);
        if (label == null && tag.indexOf('-') > 0) {
            label = labels.get(tag.substring(0, tag.indexOf('-')) + " " + code);
        }
        return label != null ? label : labels.getOrDefault(ENGLISH + " " + code, code);
    }

    @Override
    public List<String> languages() {
        return Stream.concat(Stream.of(ENGLISH), languages.stream().skip(1).sorted())
                .toList();
    }
}
