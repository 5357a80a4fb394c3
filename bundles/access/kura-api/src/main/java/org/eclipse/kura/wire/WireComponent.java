package org.eclipse.kura.wire;

import org.osgi.annotation.versioning.ProviderType;

@ProviderType
public interface WireComponent {}
