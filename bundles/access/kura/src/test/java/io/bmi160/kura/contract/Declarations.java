package io.bmi160.kura.contract;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Finds where our declarations say something other than Kura's classes. They may leave members out. */
final class Declarations {
    private static final int VISIBLE = Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED;
    private static final int MODIFIERS = VISIBLE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL | Opcodes.ACC_ABSTRACT;

    private final ApiTable kura;
    private final List<String> mismatches = new ArrayList<>();

    private Declarations(ApiTable kura) {
        this.kura = kura;
    }

    static List<String> mismatches(ApiTable kura, List<ClassNode> declared) {
        Declarations check = new Declarations(kura);
        declared.stream().filter(type -> !type.name.endsWith("package-info")).forEach(check::check);
        return check.mismatches;
    }

    private void check(ClassNode type) {
        String name = type.name.replace('/', '.');
        kura.type(name)
                .ifPresentOrElse(row -> checkType(name, type, row), () -> mismatches.add(name + " is not in Kura"));
        type.fields.forEach(field ->
                checkMember(name, field.access, field.name + field.desc, field.signature, List.of(), field.value));
        type.methods.forEach(method ->
                checkMember(name, method.access, method.name + method.desc, method.signature, method.exceptions, null));
    }

    private void checkType(String name, ClassNode type, ApiTable.Row row) {
        String kind = (type.access & Opcodes.ACC_ENUM) != 0
                ? "enum"
                : Modifier.isInterface(type.access) ? "interface" : "class";
        List<String> supertypes = Stream.concat(Stream.of(type.superName), type.interfaces.stream())
                .filter(supertype -> !supertype.equals("java/lang/Object"))
                .toList();
        String annotations = Stream.ofNullable(type.invisibleAnnotations)
                .flatMap(List::stream)
                .map(annotation -> annotation.desc)
                .toList()
                .toString();
        String role = annotations.contains("ProviderType")
                ? "provider"
                : annotations.contains("ConsumerType") ? "consumer" : "";
        // A nested class has its true modifiers in the table of inner classes.
        int access = type.innerClasses.stream()
                .filter(inner -> inner.name.equals(type.name))
                .mapToInt(inner -> inner.access)
                .findFirst()
                .orElse(type.access);

        compare(name, "kind", kind, row.get("kind"));
        compare(name, "modifiers", modifiers(access), new TreeSet<>(row.words("class_modifiers")));
        compare(name, "supertypes", dotted(supertypes), dotted(row.words("supertypes")));
        compare(name, "signature", Objects.toString(type.signature, ""), row.get("generic_signature"));
        compare(name, "role", role, row.get("osgi_role"));
    }

    private void checkMember(
            String type, int access, String member, String signature, List<String> thrown, Object constant) {
        if ((access & VISIBLE) == 0 || (access & Opcodes.ACC_SYNTHETIC) != 0) {
            return;
        }
        String name = type + "." + member;
        ApiTable.Row row = kura.members(type)
                .filter(candidate -> candidate.nameAndDescriptor().equals(member))
                .findFirst()
                .orElse(null);
        if (row == null) {
            mismatches.add(name + " is not in Kura");
            return;
        }
        Set<String> modifiers = new TreeSet<>(row.words("member_modifiers"));
        modifiers.removeAll(List.of("varargs", "deprecated", "default"));
        compare(name, "modifiers", modifiers(access), modifiers);
        compare(name, "signature", Objects.toString(signature, ""), row.get("generic_signature"));
        compare(name, "exceptions", dotted(thrown), dotted(row.words("throws")));
        // An enum's constants are linked by name. Other constants are copied into the classes that use them.
        if (!row.get("member_kind").equals("enum-constant")) {
            compare(name, "constant", Objects.toString(constant, ""), row.get("constant"));
        }
    }

    private void compare(String name, String what, Object ours, Object kuras) {
        if (!ours.equals(kuras)) {
            mismatches.add(name + " has the " + what + " '" + ours + "', but Kura's has '" + kuras + "'");
        }
    }

    private static Set<String> modifiers(int access) {
        return new TreeSet<>(List.of(Modifier.toString(access & MODIFIERS).split(" ")));
    }

    private static Set<String> dotted(Collection<String> types) {
        return new TreeSet<>(types.stream().map(type -> type.replace('/', '.')).toList());
    }
}
