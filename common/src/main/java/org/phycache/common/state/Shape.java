package org.phycache.common.state;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objenesis.instantiator.ObjectInstantiator;
import org.objenesis.strategy.StdInstantiatorStrategy;
import org.phycache.plugin.Plugin;

/**
 * How the instances of one class are saved. Only the model's classes, and a few of its libraries',
 * have a shape.
 */
final class Shape {
  /** The ways of saving. */
  enum Kind {
    /** Rebuilt by the plan. */
    WIRING,
    /** One of {@link Values}. */
    VALUE,
    ENUM,
    ARRAY,
    RECORD,
    /** The JDK's collections, maps and optionals. */
    CONTAINER,
    /** Field by field. */
    OBJECT,
    /**
     * By what it has captured. It cannot be made, so a new node must have it too, unless it is a
     * constant.
     */
    LAMBDA,
    /** What stands before a plug-in's code. */
    PROXY,
    /** It may hide a state. */
    OPAQUE
  }

  private static final String OWN = "org.phycache.";
  private static final Pattern MODEL =
      Pattern.compile(
          "org\\.phycache\\.(common|server|station|user|model|plugin|deploy\\.(measure|engine))\\..*");
  private static final Pattern LIBRARIES =
      Pattern.compile(
          "(it\\.unimi\\.dsi\\.fastutil|org\\.HdrHistogram|org\\.apache\\.commons\\.rng|org\\.ejml\\.data)\\..*");

  /** Each thread has its own, since the model shares nothing that changes. */
  private static final ThreadLocal<Map<String, Shape>> BY_NAME =
      ThreadLocal.withInitial(HashMap::new);

  private static final ClassValue<Shape> ALL =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return new Shape(type);
        }
      };

  final Class<?> type;
  final Kind kind;
  final String name;

  /** Null unless that is its kind. */
  final @Nullable Container container;

  /** Whether it is the model's own, and not a library's. */
  final boolean isOwn;

  /**
   * The final ones first, since they hold what a new node has too. A record's are in its own order.
   */
  final Field[] fields;

  /** The constant that holds it, if it is a lambda. */
  final @Nullable Field holder;

  /** Differs if the class has other fields or constants. */
  final int fingerprint;

  /** Whether an instance is of use only if its constructor has run. */
  final boolean needsWiring;

  private final List<Object> constants = new ArrayList<>();
  private final @Nullable Constructor<?> canonical;
  private final @Nullable ObjectInstantiator<?> blank;

  private Shape(Class<?> type) {
    this.type = type;
    isOwn = type.getName().startsWith(OWN);
    kind = kindOf(type);
    container = kind == Kind.CONTAINER ? Container.of(type) : null;
    // A lambda's own name differs from JVM to JVM.
    name =
        kind == Kind.LAMBDA
            ? type.getNestHost().getSimpleName()
            : kind == Kind.PROXY ? nameOf(type.getInterfaces()[0]) : nameOf(type);
    List<Field> declared = new ArrayList<>();
    boolean hasFields = kind == Kind.OBJECT || kind == Kind.RECORD || kind == Kind.LAMBDA;
    for (Class<?> owner = type; hasFields && isKnown(owner); owner = owner.getSuperclass()) {
      declared.addAll(List.of(owner.getDeclaredFields()));
    }
    declared.removeIf(field -> field.getName().startsWith("$"));
    declared.forEach(field -> field.setAccessible(true));
    declared.stream()
        .filter(field -> Modifier.isStatic(field.getModifiers()) && field.getType() == type)
        .forEach(field -> constants.add(get(field, null)));
    declared.removeIf(field -> Modifier.isStatic(field.getModifiers()));
    needsWiring = declared.stream().anyMatch(field -> isWiring(field) && isFinal(field));
    declared.removeIf(Shape::isWiring);
    List<String> components =
        kind == Kind.RECORD
            ? Stream.of(type.getRecordComponents()).map(RecordComponent::getName).toList()
            : List.of();
    declared.sort(
        Comparator.comparingInt((Field field) -> components.indexOf(field.getName()))
            .thenComparing(field -> !isFinal(field))
            .thenComparing(Field::getName));
    fields = declared.toArray(Field[]::new);
    holder =
        kind == Kind.LAMBDA && fields.length == 0
            ? constantsOf(type.getNestHost())
                .filter(field -> type.isInstance(get(field, null)))
                .findFirst()
                .orElse(null)
            : null;
    fingerprint =
        (kind == Kind.ENUM
                ? Stream.of(type.getEnumConstants()).map(constant -> ((Enum<?>) constant).name())
                : declared.stream().map(field -> field.getName() + field.getType().getName()))
            .toList()
            .hashCode();
    try {
      canonical =
          kind == Kind.RECORD
              ? type.getDeclaredConstructor(
                  declared.stream().map(Field::getType).toArray(Class<?>[]::new))
              : null;
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("Every record has a canonical constructor", e);
    }
    if (canonical != null) {
      canonical.setAccessible(true);
    }
    blank = kind == Kind.OBJECT ? new StdInstantiatorStrategy().newInstantiatorOf(type) : null;
  }

  static Shape of(Object value) {
    return of(value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass());
  }

  static Shape of(Class<?> type) {
    return ALL.get(type);
  }

  /** No class is loaded by a name from outside the model and its libraries. */
  static Shape named(String name) {
    return BY_NAME.get().computeIfAbsent(name, Shape::load);
  }

  private static Shape load(String name) {
    String full = name.replace("~", OWN);
    String element = full.replaceFirst("^\\[+L?", "").replace(";", "");
    if (!(element.length() == 1
        || isKnown(element)
        || Values.has(element)
        || element.equals("java.lang.Object")
        || (full.startsWith("[") && element.startsWith("java.util.")))) {
      throw new Unsaveable("the class " + full + " is not registered");
    }
    try {
      return of(Class.forName(full, false, Shape.class.getClassLoader()));
    } catch (ClassNotFoundException e) {
      throw new Unsaveable("the class " + full + " is not in this version");
    }
  }

  /** Whether every node shares it, so that nobody may write into it. */
  @SuppressWarnings("ReferenceEquality")
  boolean isConstant(Object instance) {
    for (Object constant : constants) {
      if (constant == instance) {
        return true;
      }
    }
    return false;
  }

  Object blank() {
    if (needsWiring) {
      throw new Unsaveable("a new node has no " + name + " to restore");
    }
    return requireNonNull(blank).newInstance();
  }

  Object construct(@Nullable Object[] components) {
    try {
      return requireNonNull(canonical).newInstance(components);
    } catch (ReflectiveOperationException e) {
      throw new Unsaveable("a saved " + name + " is not valid");
    }
  }

  static Stream<Field> constantsOf(Class<?> owner) {
    return Stream.of(owner.getDeclaredFields())
        .filter(
            field ->
                Modifier.isStatic(field.getModifiers())
                    && field.getType().isInterface()
                    && field.trySetAccessible());
  }

  static boolean isFinal(Field field) {
    return Modifier.isFinal(field.getModifiers());
  }

  static @Nullable Object get(Field field, @Nullable Object holder) {
    try {
      return field.get(holder);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("The field has been opened", e);
    }
  }

  /** A library's transient fields are state like any other. */
  private static boolean isWiring(Field field) {
    return field.getDeclaringClass().getName().startsWith(OWN)
        && Modifier.isTransient(field.getModifiers());
  }

  private static Kind kindOf(Class<?> type) {
    if (Proxy.isProxyClass(type)) {
      return Kind.PROXY;
    }
    if (Plugin.class.isAssignableFrom(type)
        || type.isAnnotationPresent(Wiring.class)
        || (type.isHidden()
            && (!isKnown(type)
                || Stream.of(type.getInterfaces())
                    .anyMatch(each -> each.isAnnotationPresent(Wiring.class))))) {
      return Kind.WIRING;
    }
    if (Values.has(type.getName())) {
      return Kind.VALUE;
    }
    if (type.isArray()) {
      return Kind.ARRAY;
    }
    if (!isKnown(type)) {
      return Container.of(type) != null ? Kind.CONTAINER : Kind.OPAQUE;
    }
    if (type.isEnum()) {
      return Kind.ENUM;
    }
    return type.isHidden()
        ? Kind.LAMBDA
        : type.isRecord()
            ? Kind.RECORD
            : type.isInterface()
                    || Modifier.isAbstract(type.getModifiers())
                    || inheritsHiddenState(type)
                ? Kind.OPAQUE
                : Kind.OBJECT;
  }

  /**
   * As a subclass of ArrayList does. Abstract classes, such as Akka's behaviours, hold none of the
   * model's.
   */
  private static boolean inheritsHiddenState(Class<?> type) {
    return isKnown(type)
        ? inheritsHiddenState(type.getSuperclass())
        : type != Object.class && !Modifier.isAbstract(type.getModifiers());
  }

  private static String nameOf(Class<?> type) {
    return type.getName().replace(OWN, "~");
  }

  private static boolean isKnown(Class<?> type) {
    return isKnown(type.getName());
  }

  private static boolean isKnown(String name) {
    return MODEL.matcher(name).matches() || LIBRARIES.matcher(name).matches();
  }
}
