package org.s3gnd.server.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeCacheTest {
  @TempDir Path root;

  @Test
  void aLibraryIsUnpackedOnceAndAgainOnlyIfItIsCutShort() throws Exception {
    Path library =
        NativeCache.unpack(root, NativeCache.RUNTIME)
            .orElseThrow()
            .resolve(System.mapLibraryName("onnxruntime"));
    long size = Files.size(library);
    Files.setLastModifiedTime(library, FileTime.fromMillis(0));

    assertThat(NativeCache.unpack(root, NativeCache.RUNTIME)).contains(library.getParent());
    assertThat(Files.getLastModifiedTime(library).toMillis()).isZero();

    Files.write(library, new byte[10]);
    assertThat(NativeCache.unpack(root, NativeCache.RUNTIME)).isPresent();
    assertThat(library).hasSize(size);
  }

  @Test
  void aCacheThatCannotBeWrittenIsPassedOver() throws Exception {
    assertThat(NativeCache.unpack(Files.createFile(root.resolve("file")), NativeCache.RUNTIME))
        .isEmpty();
  }
}
