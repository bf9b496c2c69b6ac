package dev.ercs.spring;

import dev.ercs.SigningKeys;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.bundle.RuleFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.io.support.ResourcePatternUtils;

/** Reads what the settings name: a path, or a place on the class path. */
final class RuleLocations {
    private final ResourceLoader resources;

    RuleLocations(ResourceLoader resources) {
        this.resources = resources;
    }

    PublicKey key(String location) {
        if (!onClassPath(location)) {
            return SigningKeys.readPublic(path(location));
        }
        try {
            return SigningKeys.parsePublic(
                    resources.getResource(location).getContentAsString(StandardCharsets.ISO_8859_1), location);
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "The key " + location + " cannot be read. Check ercs.rules.trusted-keys.", e);
        }
    }

    RuleFiles rules(String location) {
        if (!onClassPath(location)) {
            return RuleFiles.read(location.replaceFirst("^file:", ""));
        }
        try {
            if (!location.toLowerCase(Locale.ROOT).endsWith(".zip")) {
                return folder(location.endsWith("/") || location.endsWith(":") ? location : location + "/");
            }
            try (InputStream bundle = resources.getResource(location).getInputStream()) {
                return RuleFiles.fromBundle(bundle, location);
            }
        } catch (IOException e) {
            throw Place.of(location)
                    .refusal("NOT_FOUND", "the class path has no rule set there. Correct ercs.rules.location.");
        }
    }

    private RuleFiles folder(String root) throws IOException {
        Map<String, byte[]> files = new HashMap<>();
        for (String folder : List.of(RuleFiles.RULES, RuleFiles.TABLES)) {
            String prefix = decoded(resources.getResource(root + folder));
            for (Resource file :
                    ResourcePatternUtils.getResourcePatternResolver(resources).getResources(root + folder + "**")) {
                if (file.isReadable()) {
                    files.put(folder + decoded(file).substring(prefix.length()), file.getContentAsByteArray());
                }
            }
        }
        return RuleFiles.of(files, root);
    }

    private static String decoded(Resource resource) throws IOException {
        String place = resource.getURI().getSchemeSpecificPart().replaceAll("/+", "/");
        return resource.isReadable() || place.endsWith("/") ? place : place + "/";
    }

    private static boolean onClassPath(String location) {
        return location.startsWith(ResourceLoader.CLASSPATH_URL_PREFIX);
    }

    private static Path path(String location) {
        // In file:///C:/rules, the slashes before the drive are no part of the path.
        return Path.of(location.replaceFirst("^file:(/+(?=[A-Za-z]:/))?", ""));
    }
}
