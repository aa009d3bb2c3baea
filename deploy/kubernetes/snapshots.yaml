# Where snapshot-job.yaml writes, and replicas.yaml reads. Its storage class must allow ReadWriteMany.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: s3gnd-snapshots
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: {storage: 40Gi}
