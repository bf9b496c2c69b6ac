package dev.ercs.internal.engine.compiler;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What Drools compiled a rule set to.
 *
 * @param classes bytecode by class name
 * @param models the names of the classes that list the rules
 */
record CompiledModule(Map<String, byte[]> classes, List<String> models) implements Serializable {
    /** Returns a loader of its own for these classes, so that they are unloaded with the rule set. */
    ClassLoader newClassLoader() {
        return new ClassLoader(CompiledModule.class.getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                byte[] code = classes.get(name);
                if (code == null) {
                    return super.loadClass(name, resolve);
                }
                synchronized (getClassLoadingLock(name)) {
                    Class<?> loaded = findLoadedClass(name);
                    return loaded != null ? loaded : defineClass(name, code, 0, code.length);
                }
            }
        };
    }
}
