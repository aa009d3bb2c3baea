package s3gnd

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"unicode/utf8"

	"google.golang.org/protobuf/types/known/structpb"

	"s3gnd.invalid/s3gnd/s3gndv1"
)

// Properties are a vertex's named values. Each is a number or a string; those from the server are float64 or string.
type Properties map[string]any

// A Vertex has the keywords and properties that were asked for.
type Vertex struct {
	ID         string
	Keywords   []string
	Properties Properties
	// EdgeCount is set by [Client.Vertices].
	EdgeCount uint64
}

func vertexOf(message *s3gndv1.Vertex) Vertex {
	properties := (&structpb.Struct{Fields: message.GetProperties()}).AsMap()
	return Vertex{ID: message.GetId(), Keywords: message.GetKeywords(), Properties: properties}
}

func vertexMessage(id string, keywords []string, properties Properties) (*s3gndv1.Vertex, error) {
	vertex := &s3gndv1.Vertex{Id: id, Keywords: slices.Clone(keywords)}
	if len(properties) > 0 {
		vertex.Properties = make(map[string]*structpb.Value, len(properties))
	}
	for name, value := range properties {
		var err error
		if vertex.Properties[name], err = valueOf(name, value); err != nil {
			return nil, err
		}
	}
	return vertex, nil
}

func valueOf(property string, value any) (*structpb.Value, error) {
	// A float64 holds every whole number up to this.
	const exact = 1 << 53
	switch v := reflect.ValueOf(value); {
	case !utf8.ValidString(property):
		return nil, fmt.Errorf("the property %q is not UTF-8", property)
	case v.Kind() == reflect.String && utf8.ValidString(v.String()):
		return structpb.NewStringValue(v.String()), nil
	case v.CanFloat() && !math.IsNaN(v.Float()) && !math.IsInf(v.Float(), 0):
		return structpb.NewNumberValue(v.Float()), nil
	case v.CanInt() && -exact <= v.Int() && v.Int() <= exact:
		return structpb.NewNumberValue(float64(v.Int())), nil
	case v.CanUint() && v.Uint() <= exact:
		return structpb.NewNumberValue(float64(v.Uint())), nil
	default:
		return nil, fmt.Errorf("the property %q takes a UTF-8 string or a number that fits a float64, not %#v", property, value)
	}
}
