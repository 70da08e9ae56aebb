package batch

import (
	"context"

	"smidge/app/internal/convert"
)

// Describe says what each item is, verifying it on the way.
func Describe(ctx context.Context, items []Item, jobs int) []convert.Info {
	infos := make([]convert.Info, len(items))
	need := func(i int) int64 {
		if items[i].Picture != nil {
			return items[i].MemoryNeed(convert.PNG)
		}
		return items[i].MemoryNeed(convert.Unpack)
	}
	forEach(ctx, len(items), jobs, need, func(i int) {
		info, err := convert.Info{}, items[i].Err
		if err == nil {
			info, err = await(ctx, func() (convert.Info, error) { return convert.Describe(ctx, items[i].Input) })
		}
		if info.Path = items[i].Path; err != nil {
			info.Error = err.Error()
		}
		infos[i] = info
	})
	return infos
}
