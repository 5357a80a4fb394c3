package io.bmi160.kura.contract;

import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds what in our classes would not link with Kura's. */
final class References {
    private final ApiTable kura;
    private final Set<String> mismatches = new TreeSet<>();
    private String user;

    private References(ApiTable kura) {
        this.kura = kura;
    }

    static Set<String> mismatches(ApiTable kura, List<ClassNode> classes) {
        References check = new References(kura);
        for (ClassNode type : classes) {
            check.user = type.name.replace('/', '.');
            check.checkTypes(type);
            type.methods.forEach(method -> method.instructions.forEach(check::checkInstruction));
            if (!Modifier.isAbstract(type.access)) {
                check.checkImplementation(load(check.user));
            }
        }
        return check.mismatches;
    }

    /** A remapper is shown every name of a type, wherever it stands. */
    private void checkTypes(ClassNode type) {
        type.accept(new ClassRemapper(new ClassNode(), new Remapper(Opcodes.ASM9) {
            @Override
            public String map(String internalName) {
                String name = internalName.replace('/', '.');
                if (ApiTable.isKuras(name) && kura.type(name).isEmpty()) {
                    mismatches.add(user + " uses " + name + ", which is not in Kura");
                }
                return internalName;
            }
        }));
    }

    private void checkInstruction(AbstractInsnNode instruction) {
        if (instruction instanceof FieldInsnNode field) {
            boolean isStatic = field.getOpcode() == Opcodes.GETSTATIC || field.getOpcode() == Opcodes.PUTSTATIC;
            checkMember(field.owner, field.name + field.desc, isStatic, false);
        } else if (instruction instanceof MethodInsnNode call) {
            checkMember(call.owner, call.name + call.desc, call.getOpcode() == Opcodes.INVOKESTATIC, call.itf);
        } else if (instruction instanceof InvokeDynamicInsnNode lambda) {
            for (Object argument : lambda.bsmArgs) {
                if (argument instanceof Handle target) {
                    checkMember(
                            target.getOwner(),
                            target.getName() + target.getDesc(),
                            target.getTag() == Opcodes.H_INVOKESTATIC,
                            target.isInterface());
                }
            }
            String implemented = lambda.name + lambda.bsmArgs[0];
            requireAbstractMethods(Type.getReturnType(lambda.desc).getClassName(), List.of(implemented));
        }
    }

    private void checkMember(String internalOwner, String member, boolean isStatic, boolean ofInterface) {
        String owner = internalOwner.replace('/', '.');
        if (!ApiTable.isKuras(owner)) {
            return;
        }
        Stream<String> holders = member.startsWith("<init>")
                ? Stream.of(owner)
                : Stream.concat(kura.lineage(owner), Stream.of("java.lang.Object"));
        boolean exists = holders.anyMatch(type -> ApiTable.isKuras(type)
                ? kura.members(type)
                        .anyMatch(row -> row.nameAndDescriptor().equals(member)
                                && row.words("member_modifiers").contains("static") == isStatic)
                : methodsOf(load(type), true).contains(member));
        boolean sameKind = kura.type(owner)
                        .filter(row -> row.get("kind").equals("interface"))
                        .isPresent()
                == ofInterface;
        if (!exists || !sameKind) {
            mismatches.add(user + " uses " + owner + "." + member + ", which is not so in Kura");
        }
    }

    private void checkImplementation(Class<?> type) {
        supertypesOf(type).forEach(supertype -> requireAbstractMethods(supertype.getName(), methodsOf(type, false)));
    }

    private void requireAbstractMethods(String supertype, List<String> implemented) {
        kura.lineage(supertype)
                .flatMap(kura::members)
                .filter(row -> row.words("member_modifiers").contains("abstract"))
                .filter(row -> !implemented.contains(row.nameAndDescriptor()))
                .forEach(row -> mismatches.add(user + " lacks " + row.get("class") + "." + row.nameAndDescriptor()));
    }

    private static Stream<Class<?>> supertypesOf(Class<?> type) {
        return Stream.concat(Stream.<Class<?>>ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .flatMap(supertype -> Stream.concat(Stream.of(supertype), supertypesOf(supertype)));
    }

    private static List<String> methodsOf(Class<?> type, boolean withAbstract) {
        return Arrays.stream(type.getMethods())
                .filter(method -> withAbstract || !Modifier.isAbstract(method.getModifiers()))
                .map(method -> method.getName() + Type.getMethodDescriptor(method))
                .toList();
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name, false, References.class.getClassLoader());
        } catch (ClassNotFoundException absent) {
            throw new AssertionError(absent);
        }
    }
}
