package org.maxfactor.api.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.ModelType;

/**
 * Writes values as bytes, and reads them back bit for bit: numbers, texts, constants, lists, maps, optional values, and records
 * of those. Equal values give equal bytes, so the bytes also identify an input.
 *
 * <p>It is no file format: only the same version reads it. Unlike Java's serialization, the bytes name no class, so that
 * reading makes nothing but the type that was asked for, through its constructor's checks.
 */
public final class Codec {
    /** A record that stands in for a class which is none. */
    private record Proxy<T, R>(Class<T> type, Class<R> record, Function<T, R> to, Function<R, T> from) {
        R write(Object value) {
            return to.apply(type.cast(value));
        }

        T read(Object value) {
            return from.apply(record.cast(value));
        }
    }

    private record TypeName(String name, OptionalDouble shape) {}

    /** How a record is taken apart and made. */
    private record Shape(List<Method> accessors, Constructor<?> constructor) {}

    /** Java looks a record's components up anew on each call, which a portfolio of a million rows would feel. */
    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            List<Method> accessors = Stream.of(type.getRecordComponents())
                    .map(RecordComponent::getAccessor)
                    .toList();
            accessors.forEach(accessor -> accessor.setAccessible(true));
            try {
                Constructor<?> constructor = type.getDeclaredConstructor(
                        accessors.stream().map(Method::getReturnType).toArray(Class<?>[]::new));
                constructor.setAccessible(true);
                return new Shape(accessors, constructor);
            } catch (NoSuchMethodException e) {
                throw new IllegalStateException("Every record has a canonical constructor.", e);
            }
        }
    };

    private final List<Proxy<?, ?>> proxies;

    private Codec(List<Proxy<?, ?>> proxies) {
        this.proxies = proxies;
    }

    /** Returns the codec that finds a model's type by its name. */
    public static Codec of(Function<String, ModelType> types) {
        return new Codec(List.of())
                .with(
                        ModelType.class,
                        TypeName.class,
                        type -> new TypeName(
                                type.name(),
                                type.shape().stream()
                                        .mapToDouble(LatentFactorDistribution.Shape::value)
                                        .findFirst()),
                        named -> named.shape.isPresent()
                                ? types.apply(named.name).withShape(named.shape.getAsDouble())
                                : types.apply(named.name));
    }

    /** Returns this codec with a record in place of a class. */
    public <T, R extends Record> Codec with(Class<T> type, Class<R> record, Function<T, R> to, Function<R, T> from) {
        List<Proxy<?, ?>> all = new ArrayList<>(proxies);
        all.add(new Proxy<>(type, record, to, from));
        return new Codec(all);
    }

    /** Returns a value's bytes. */
    public byte[] encode(Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            write(new DataOutputStream(bytes), value);
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot encode a " + value.getClass(), e);
        }
        return bytes.toByteArray();
    }

    /** Returns the SHA-256 of a value's bytes, in hex. */
    public String hash(Object value) {
        return HexFormat.of().formatHex(Sha256.digest().digest(encode(value)));
    }

    /** Returns the value of a type with which these bytes begin. */
    public <T> T decode(byte[] bytes, Class<T> type) {
        try {
            return type.cast(read(new DataInputStream(new ByteArrayInputStream(bytes)), type));
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot decode a " + type, e);
        }
    }

    private void write(DataOutputStream out, Object value) throws IOException, ReflectiveOperationException {
        if (value instanceof Double number) {
            out.writeDouble(number);
        } else if (value instanceof Integer || value instanceof Long) {
            out.writeLong(((Number) value).longValue());
        } else if (value instanceof Boolean truth) {
            out.writeBoolean(truth);
        } else if (value instanceof String text) {
            out.writeInt(text.length());
            out.writeChars(text);
        } else if (value instanceof Enum<?> constant) {
            write(out, constant.name());
        } else if (value instanceof Optional<?> optional) {
            write(out, optional.stream().toList());
        } else if (value instanceof OptionalDouble optional) {
            write(out, optional.stream().boxed().toList());
        } else if (value instanceof List<?> list) {
            out.writeInt(list.size());
            for (Object item : list) {
                write(out, item);
            }
        } else if (value instanceof Map<?, ?> map) {
            write(out, List.copyOf(map.keySet()));
            write(out, List.copyOf(map.values()));
        } else if (value instanceof Record) {
            for (Method accessor : SHAPES.get(value.getClass()).accessors) {
                write(out, accessor.invoke(value));
            }
        } else {
            write(out, proxy(value.getClass()).write(value));
        }
    }

    private Object read(DataInputStream in, Type type) throws IOException, ReflectiveOperationException {
        if (type instanceof ParameterizedType generic) {
            return readCollection(in, generic.getRawType(), generic.getActualTypeArguments());
        }
        Class<?> plain = (Class<?>) type;
        if (plain == double.class || plain == Double.class) {
            return in.readDouble();
        } else if (plain == int.class || plain == Integer.class) {
            return Math.toIntExact(in.readLong());
        } else if (plain == long.class) {
            return in.readLong();
        } else if (plain == boolean.class) {
            return in.readBoolean();
        } else if (plain == String.class) {
            StringBuilder text = new StringBuilder();
            for (int left = in.readInt(); left > 0; left--) {
                text.append(in.readChar());
            }
            return text.toString();
        } else if (plain.isEnum()) {
            return plain.getField((String) read(in, String.class)).get(null);
        } else if (plain == OptionalDouble.class) {
            return readList(in, Double.class).stream()
                    .mapToDouble(Double.class::cast)
                    .findFirst();
        } else if (plain.isRecord()) {
            return readRecord(in, plain);
        }
        Proxy<?, ?> proxy = proxy(plain);
        return proxy.read(read(in, proxy.record));
    }

    private Object readCollection(DataInputStream in, Type kind, Type[] items)
            throws IOException, ReflectiveOperationException {
        List<Object> first = readList(in, items[0]);
        if (!kind.equals(Map.class)) {
            return kind.equals(Optional.class) ? first.stream().findFirst() : first;
        }
        List<Object> values = readList(in, items[1]);
        Map<Object, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < first.size(); i++) {
            map.put(first.get(i), values.get(i));
        }
        return map;
    }

    private List<Object> readList(DataInputStream in, Type item) throws IOException, ReflectiveOperationException {
        List<Object> items = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            items.add(read(in, item));
        }
        return List.copyOf(items);
    }

    private Object readRecord(DataInputStream in, Class<?> type) throws IOException, ReflectiveOperationException {
        Shape shape = SHAPES.get(type);
        Object[] values = new Object[shape.accessors.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = read(in, shape.accessors.get(i).getGenericReturnType());
        }
        return shape.constructor.newInstance(values);
    }

    private Proxy<?, ?> proxy(Class<?> type) {
        return proxies.stream()
                .filter(proxy -> proxy.type.isAssignableFrom(type))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No record stands for " + type));
    }
}
