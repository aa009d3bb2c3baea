# Read-only servers of one snapshot. The Service is headless: its name gives the address of every ready
# replica, for gRPC's round_robin policy or a gateway. A cluster IP would balance connections, not calls.
apiVersion: v1
kind: Service
metadata:
  name: s3gnd-replicas
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: s3gnd, app.kubernetes.io/component: replica}
  ports:
    - {name: grpc, port: 50051, appProtocol: kubernetes.io/h2c}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: s3gnd-replicas
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: s3gnd, app.kubernetes.io/component: replica}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: s3gnd-replicas
spec:
  replicas: 2
  progressDeadlineSeconds: 3600
  selector:
    matchLabels: {app.kubernetes.io/name: s3gnd, app.kubernetes.io/component: replica}
  template:
    metadata:
      labels: {app.kubernetes.io/name: s3gnd, app.kubernetes.io/component: replica}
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
      initContainers:
        - name: restore
          image: s3gnd:0.1.0
          # A pod that restarts keeps its volume, and restore wants a directory without graphs.
          command:
            - sh
            - -ec
            - |
              find /var/lib/s3gnd -mindepth 1 -delete
              s3gnd restore "/snapshots/$SNAPSHOT"
          env:
            - {name: SNAPSHOT, value: first.zip}
          resources:
            requests: {cpu: "1", memory: 4Gi}
            limits: {memory: 4Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: snapshots, mountPath: /snapshots, readOnly: true}
            - {name: data, mountPath: /var/lib/s3gnd}
            - {name: tmp, mountPath: /tmp}
      containers:
        - name: s3gnd
          image: s3gnd:0.1.0
          args: [serve, --read-only]
          env:
            - {name: S3GND_READ_TOKEN_FILE, value: /etc/s3gnd/tokens/read}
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
            - {name: data, mountPath: /var/lib/s3gnd, readOnly: true}
            - {name: tokens, mountPath: /etc/s3gnd/tokens, readOnly: true}
            - {name: cache, mountPath: /var/cache/s3gnd}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: snapshots, persistentVolumeClaim: {claimName: s3gnd-snapshots, readOnly: true}}
        - name: tokens
          secret:
            secretName: s3gnd-tokens
            items: [{key: read, path: read}]
        - {name: data, emptyDir: {}}
        - {name: cache, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
