// Compare type-checks the models in a JSON file of sources by import path, and holds what they
// declare against the real packages. It prints one line for each problem.
package main

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/constant"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"strings"
)

var files = token.NewFileSet()

type models struct {
	sources map[string]string
	checked map[string]*types.Package
}

func (m models) Import(path string) (*types.Package, error) {
	if done := m.checked[path]; done != nil {
		return done, nil
	}
	file, err := parser.ParseFile(files, path, m.sources[path], 0)
	if err != nil {
		return nil, err
	}
	config := types.Config{Importer: m, Error: func(err error) {
		if !strings.Contains(err.Error(), "missing function body") {
			fmt.Println(err)
		}
	}}
	m.checked[path], _ = config.Check(path, files, []*ast.File{file}, nil)
	return m.checked[path], nil
}

// shape is as much of a type as the simulator relies on when it hands a real value to a model.
func shape(t types.Type) string {
	if parameter, ok := t.(*types.TypeParam); ok {
		return fmt.Sprint("T", parameter.Index())
	}
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return types.Typ[t.Kind()].Name()
	case *types.Slice:
		return "[]" + shape(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), shape(t.Elem()))
	case *types.Pointer:
		return "*" + shape(t.Elem())
	case *types.Tuple:
		var parts []string
		for variable := range t.Variables() {
			parts = append(parts, shape(variable.Type()))
		}
		return "(" + strings.Join(parts, ", ") + ")"
	case *types.Signature:
		receiver := ""
		if t.Recv() != nil {
			receiver = shape(t.Recv().Type())
		}
		return fmt.Sprintf("%s func[%d]%s %s variadic=%t",
			receiver, t.TypeParams().Len(), shape(t.Params()), shape(t.Results()), t.Variadic())
	default:
		return fmt.Sprintf("%T", t)
	}
}

func compare(name string, model, actual types.Object) {
	if actual == nil {
		fmt.Println(name, "does not exist")
	} else if ours, theirs := shape(model.Type()), shape(actual.Type()); ours != theirs {
		fmt.Println(name, "is", theirs, "and not", ours)
	} else if ours, ok := model.(*types.Const); ok {
		if theirs := actual.(*types.Const).Val(); !constant.Compare(ours.Val(), token.EQL, theirs) {
			fmt.Println(name, "is", theirs)
		}
	}
}

func members(t types.Type) (all []types.Object) {
	if named, ok := t.(*types.Named); ok {
		for method := range named.Methods() {
			all = append(all, method)
		}
	}
	switch t := t.Underlying().(type) {
	case *types.Struct:
		for field := range t.Fields() {
			all = append(all, field)
		}
	case *types.Interface:
		for method := range t.Methods() {
			all = append(all, method)
		}
	}
	return all
}

func comparePackage(model, actual *types.Package) {
	for _, name := range model.Scope().Names() {
		ours, theirs := model.Scope().Lookup(name), actual.Scope().Lookup(name)
		if ours.Exported() {
			compare(model.Path()+"."+name, ours, theirs)
		}
		if _, isType := ours.(*types.TypeName); !isType {
			continue
		}
		for _, member := range members(ours.Type()) {
			if !member.Exported() {
				continue
			}
			var found types.Object
			if theirs != nil {
				found, _, _ = types.LookupFieldOrMethod(theirs.Type(), true, actual, member.Name())
			}
			compare(model.Path()+"."+name+"."+member.Name(), member, found)
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func main() {
	all := models{checked: map[string]*types.Package{}}
	must(0, json.Unmarshal(must(os.ReadFile(os.Args[1])), &all.sources))
	standard := importer.ForCompiler(files, "source", nil)
	for path := range all.sources {
		comparePackage(must(all.Import(path)), must(standard.Import(path)))
	}
}
