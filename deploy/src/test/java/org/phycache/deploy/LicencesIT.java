package org.phycache.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;

/** Holds the archive's licenses folder against what phycache.jar really contains. */
@DisabledIfSystemProperty(named = "quick", matches = ".*", disabledReason = "It makes no archives")
class LicencesIT {
  private static final Pattern ROW = Pattern.compile("(?m)^\\S+:(\\S+):(\\S+) +(.+)$");
  private static final Pattern LEGAL = Pattern.compile("(?i).*(LICEN[SC]E|NOTICE|COPYING)[^/]*");

  private static FileSystem archive;
  private static Path licences;
  private static List<Library> libraries;

  private record Library(String name, String version, String licence) {
    /** Its jar, from the class path of this test. */
    Path jar() {
      return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
          .map(Path::of)
          .filter(entry -> entry.endsWith(name + "-" + version + ".jar"))
          .findAny()
          .orElseThrow(() -> new AssertionError(this + " is not on the class path"));
    }
  }

  @BeforeAll
  static void open() throws IOException {
    archive = FileSystems.newFileSystem(Path.of(System.getProperty("phycache.archives") + ".zip"));
    licences = archive.getPath("phycache-" + Version.NUMBER, "licenses");
    libraries =
        ROW.matcher(Files.readString(licences.resolve("THIRD-PARTY.txt")))
            .results()
            .map(row -> new Library(row.group(1), row.group(2), row.group(3)))
            .toList();
    assertThat(libraries).isNotEmpty();
  }

  @AfterAll
  static void close() throws IOException {
    archive.close();
  }

  @Test
  void allForeignCodeComesFromAListedLibrary() throws IOException {
    Set<String> unlisted = entries(Path.of(System.getProperty("phycache.jar")));
    unlisted.removeIf(name -> name.startsWith("org/phycache/") || !name.matches(".*\\.(class|js)"));
    for (Library library : libraries) {
      unlisted.removeAll(entries(library.jar()));
    }

    assertThat(unlisted).isEmpty();
  }

  @Test
  void everyLibraryHasItsLicenceText() {
    assertThat(licences.resolve("Apache-2.0.txt")).content().contains("Version 2.0, January 2004");
    // The other licences name a copyright holder, so no common text can stand for them.
    assertThat(libraries)
        .filteredOn(library -> !Set.of("Apache-2.0", "CC0-1.0", "0BSD").contains(library.licence()))
        .allSatisfy(
            library ->
                assertThat(ownLicences(library))
                    .as("the LICENSE of %s, from its jar or src/dist/licenses", library.name())
                    .anyMatch(text -> text.contains("Copyright")));
  }

  @Test
  void everyTextInALibrarysJarIsPassedOn() throws IOException {
    List<Path> texts = new ArrayList<>();
    for (Library library : libraries) {
      entries(library.jar()).stream()
          .filter(name -> LEGAL.matcher(name).matches() && !name.endsWith(".class"))
          .forEach(name -> texts.add(licences.resolve(library.name()).resolve(name)));
    }

    assertThat(texts).isNotEmpty().allMatch(Files::isRegularFile);
  }

  @Test
  void everyFolderBelongsToALibrary() throws IOException {
    try (Stream<Path> files = Files.list(licences)) {
      assertThat(files.filter(Files::isDirectory).map(each -> each.getFileName().toString()))
          .isSubsetOf(libraries.stream().map(Library::name).toList());
    }
  }

  private static List<String> ownLicences(Library library) throws IOException {
    List<String> texts = new ArrayList<>();
    for (String name : List.of("LICENSE", "META-INF/LICENSE", "META-INF/LICENSE.txt")) {
      Path file = licences.resolve(library.name()).resolve(name);
      if (Files.exists(file)) {
        texts.add(Files.readString(file));
      }
    }
    return texts;
  }

  private static Set<String> entries(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return new TreeSet<>(zip.stream().map(ZipEntry::getName).toList());
    }
  }
}
