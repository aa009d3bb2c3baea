package org.s3gnd.server.rpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import io.grpc.MethodDescriptor;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.stub.ServerCalls;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import org.s3gnd.v1.ConvertPatternRequest;
import org.s3gnd.v1.ConvertPatternResponse;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.SearchResponse;
import org.s3gnd.v1.SearchServiceGrpc;

/**
 * Carries a batch that is already in wire format. It rides in a response as an unknown field with
 * the batch's number, and so is an ordinary batch to whoever parses that response.
 */
final class EncodedBatches implements MethodDescriptor.Marshaller<SearchResponse> {
  private static final MethodDescriptor<SearchRequest, SearchResponse> SEARCH =
      SearchServiceGrpc.getSearchMethod();

  private EncodedBatches() {}

  static SearchResponse wrap(ByteString batch) {
    UnknownFieldSet.Field field =
        UnknownFieldSet.Field.newBuilder().addLengthDelimited(batch).build();
    return SearchResponse.newBuilder()
        .setUnknownFields(
            UnknownFieldSet.newBuilder().addField(SearchResponse.BATCH_FIELD_NUMBER, field).build())
        .build();
  }

  /** SearchService, bound so that even a client in this process parses each wrapped batch. */
  static ServerServiceDefinition service(
      ServerCalls.ServerStreamingMethod<SearchRequest, SearchResponse> search,
      ServerCalls.UnaryMethod<ConvertPatternRequest, ConvertPatternResponse> convert) {
    MethodDescriptor<SearchRequest, SearchResponse> method =
        SEARCH.toBuilder(SEARCH.getRequestMarshaller(), new EncodedBatches()).build();
    ServiceDescriptor service =
        ServiceDescriptor.newBuilder(SearchServiceGrpc.SERVICE_NAME)
            .setSchemaDescriptor(SearchServiceGrpc.getServiceDescriptor().getSchemaDescriptor())
            .addMethod(method)
            .addMethod(SearchServiceGrpc.getConvertPatternMethod())
            .build();
    return ServerServiceDefinition.builder(service)
        .addMethod(method, ServerCalls.asyncServerStreamingCall(search))
        .addMethod(SearchServiceGrpc.getConvertPatternMethod(), ServerCalls.asyncUnaryCall(convert))
        .build();
  }

  @Override
  public InputStream stream(SearchResponse response) {
    return response.hasSummary()
        ? SEARCH.streamResponse(response)
        : new ByteArrayInputStream(response.toByteArray());
  }

  @Override
  public SearchResponse parse(InputStream stream) {
    return SEARCH.parseResponse(stream);
  }
}
