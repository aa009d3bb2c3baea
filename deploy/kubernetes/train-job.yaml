# Copies the graph that GRAPH names from the writer, trains it on a GPU, and gives the model to the
# writer, which builds its index. The writer itself then needs no GPU.
apiVersion: batch/v1
kind: Job
metadata:
  name: s3gnd-train
spec:
  backoffLimit: 0
  ttlSecondsAfterFinished: 3600
  template:
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      # Links would set S3GND_* variables, which the server takes for its flags.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      tolerations:
        - {key: nvidia.com/gpu, operator: Exists, effect: NoSchedule}
      containers:
        - name: train
          image: s3gnd:0.1.0-cuda
          command:
            - sh
            - -ec
            - |
              cd /var/lib/s3gnd
              s3gnd export "$GRAPH" --server "$WRITER" --output graph.jsonl
              s3gnd load "$GRAPH" graph.jsonl --data copy --no-index
              s3gnd train "$GRAPH" --data copy --device cuda
              s3gnd model export "$GRAPH" --data copy --output model.onnx
              s3gnd model import "$GRAPH" model.onnx --server "$WRITER"
          env:
            - {name: GRAPH, value: team}
            - {name: WRITER, value: "s3gnd-writer:50051"}
            - name: S3GND_TOKEN
              valueFrom:
                secretKeyRef: {name: s3gnd-tokens, key: write}
          resources:
            requests: {cpu: "2", memory: 16Gi}
            limits: {memory: 16Gi, nvidia.com/gpu: 1}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: work, mountPath: /var/lib/s3gnd}
            - {name: cache, mountPath: /var/cache/s3gnd}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: work, emptyDir: {}}
        - {name: cache, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
