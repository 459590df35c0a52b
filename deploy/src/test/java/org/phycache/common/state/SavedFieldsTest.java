package org.phycache.common.state;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A field is saved unless it is declared to be wiring. So what can go wrong is a type that hides
 * its state.
 */
class SavedFieldsTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.phycache");

  @Test
  void everyFieldOfAStatefulClassIsSavedOrIsWiring() {
    Set<Class<?>> seen = new HashSet<>();
    List<String> hidden = new ArrayList<>();
    CODE.stream()
        .filter(
            type ->
                type.getSimpleName()
                    .matches(
                        "(Controller|Station|User|Link|Hub)Actor|LinkQueue|Clock|Measurements|StepTally|FaultSeam"))
        .forEach(root -> visit(root.reflect(), root.getName(), seen, hidden));
    assertThat(seen).hasSizeGreaterThan(200);
    assertThat(hidden)
        .as("Give these a type whose state can be read, or declare them transient")
        .isEmpty();
  }

  @Test
  void aTypeThatHidesItsStateIsFound() {
    record Careless(List<SplittableRandom> dice) {}
    List<String> hidden = new ArrayList<>();
    visit(Careless.class, "", new HashSet<>(), hidden);
    assertThat(hidden).singleElement().asString().contains("dice");
  }

  private static void visit(Type declared, String place, Set<Class<?>> seen, List<String> hidden) {
    if (declared instanceof ParameterizedType generic) {
      Class<?> raw = (Class<?>) generic.getRawType();
      visit(raw, place, seen, hidden);
      if (Iterable.class.isAssignableFrom(raw)
          || Map.class.isAssignableFrom(raw)
          || raw == Optional.class) {
        Stream.of(generic.getActualTypeArguments())
            .forEach(item -> visit(item, place, seen, hidden));
      }
    } else if (declared instanceof Class<?> type && type.isArray()) {
      visit(type.getComponentType(), place, seen, hidden);
    } else if (declared instanceof Class<?> type
        && !type.isPrimitive()
        && type != Object.class
        && seen.add(type)) {
      Shape shape = Shape.of(type);
      if (shape.kind == Shape.Kind.OPAQUE
          && !type.isInterface()
          && !(Modifier.isAbstract(type.getModifiers()) && (shape.isOwn || type == Number.class))) {
        hidden.add(place + ": " + type.getName());
      }
      if (shape.isOwn && shape.kind != Shape.Kind.WIRING) {
        Stream.of(shape.fields)
            .forEach(
                field ->
                    visit(
                        field.getGenericType(),
                        type.getName() + "." + field.getName(),
                        seen,
                        hidden));
        CODE.stream()
            .filter(
                other ->
                    other.isAssignableTo(type)
                        && !other.getPackageName().startsWith("org.phycache.kit"))
            .forEach(other -> visit(other.reflect(), place, seen, hidden));
      }
    }
  }
}
