package org.s3gnd.server.network;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.rpc.ErrorInfo;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.protobuf.ProtoFileDescriptorSupplier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.s3gnd.v1.ErrorReason;

/**
 * Lets tools such as grpcurl decode an error's reason. Reflection knows only the files that some
 * service imports, and none imports those of errors, which travel in trailers.
 */
final class ErrorSchemas {
  private ErrorSchemas() {}

  /** The same service, whose file as reflection shows it imports ErrorInfo and ErrorReason. */
  static ServerServiceDefinition importedBy(ServerServiceDefinition service) {
    ServiceDescriptor original = service.getServiceDescriptor();
    ProtoFileDescriptorSupplier schema =
        (ProtoFileDescriptorSupplier) Objects.requireNonNull(original.getSchemaDescriptor());
    FileDescriptor file = withImports(schema.getFileDescriptor());
    ServiceDescriptor.Builder descriptor =
        ServiceDescriptor.newBuilder(original.getName())
            .setSchemaDescriptor((ProtoFileDescriptorSupplier) () -> file);
    original.getMethods().forEach(descriptor::addMethod);
    ServerServiceDefinition.Builder copy = ServerServiceDefinition.builder(descriptor.build());
    service.getMethods().forEach(copy::addMethod);
    return copy.build();
  }

  private static FileDescriptor withImports(FileDescriptor file) {
    FileDescriptorProto.Builder proto = file.toProto().toBuilder();
    List<FileDescriptor> imports = new ArrayList<>(file.getDependencies());
    for (FileDescriptor added :
        List.of(ErrorInfo.getDescriptor().getFile(), ErrorReason.getDescriptor().getFile())) {
      proto.addDependency(added.getName());
      imports.add(added);
    }
    try {
      return FileDescriptor.buildFrom(proto.build(), imports.toArray(FileDescriptor[]::new));
    } catch (DescriptorValidationException e) {
      throw new AssertionError("An unused import cannot make a file invalid", e);
    }
  }
}
