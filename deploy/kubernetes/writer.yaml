# The one server that loads, trains and indexes. It answers searches too.
apiVersion: v1
kind: Service
metadata:
  name: s3gnd-writer
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: s3gnd, app.kubernetes.io/component: writer}
  ports:
    - {name: grpc, port: 50051, appProtocol: kubernetes.io/h2c}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: s3gnd-writer
spec:
  serviceName: s3gnd-writer
  # Each would have a volume, and graphs, of its own. To answer more searches, see replicas.yaml.
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: s3gnd, app.kubernetes.io/component: writer}
  template:
    metadata:
      labels: {app.kubernetes.io/name: s3gnd, app.kubernetes.io/component: writer}
    spec:
      automountServiceAccountToken: false
      # Links would set S3GND_* variables, which the server takes for its flags.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: s3gnd
          image: s3gnd:0.1.0
          env:
            - {name: S3GND_READ_TOKEN_FILE, value: /etc/s3gnd/tokens/read}
            - {name: S3GND_WRITE_TOKEN_FILE, value: /etc/s3gnd/tokens/write}
            - {name: S3GND_METRICS_HOST, value: 0.0.0.0}
            - {name: S3GND_METRICS_PORT, value: "9464"}
          ports:
            - {name: grpc, containerPort: 50051}
            - {name: metrics, containerPort: 9464}
          # Health says SERVING only once every graph is open, and a large one takes minutes.
          startupProbe:
            grpc: {port: 50051}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 360
          readinessProbe:
            grpc: {port: 50051}
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe:
            grpc: {port: 50051}
            periodSeconds: 20
            timeoutSeconds: 10
            failureThreshold: 6
          resources:
            requests: {cpu: "2", memory: 4Gi}
            limits: {memory: 4Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/s3gnd}
            - {name: tokens, mountPath: /etc/s3gnd/tokens, readOnly: true}
            - {name: cache, mountPath: /var/cache/s3gnd}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tokens, secret: {secretName: s3gnd-tokens}}
        - {name: cache, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 20Gi}
